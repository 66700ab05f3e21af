@echo off
rem Runs vem from an unpacked release. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "VEM_JAVA=java"
if defined JAVA_HOME set "VEM_JAVA=%JAVA_HOME%\bin\java.exe"
set "VEM_GC=-XX:+UseParallelGC"
if not defined JAVA_OPTS goto run
set "VEM_OPTS=%JAVA_OPTS:"=%"
if not "%VEM_OPTS:GC=%"=="%VEM_OPTS%" set "VEM_GC="
:run
rem The program prints UTF-8. The console's code page outlives this script, so it is put back.
rem chcp prints a label, a colon and the number, in some languages with a full stop after it.
rem It would also swallow input that was piped to the program.
set "VEM_CHCP=%SystemRoot%\System32\chcp.com"
set "VEM_PAGE="
for /f "tokens=2 delims=:." %%p in ('%VEM_CHCP% ^<nul 2^>nul') do set "VEM_PAGE=%%p"
if defined VEM_PAGE %VEM_CHCP% 65001 <nul >nul
"%VEM_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=50 %VEM_GC% --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -Dfile.encoding=UTF-8 -Djava.awt.headless=true %JAVA_OPTS% -cp "%~dp0..\lib\*" org.c1vem.experiments.internal.cli.Main %*
set "VEM_STATUS=%ERRORLEVEL%"
if defined VEM_PAGE %VEM_CHCP% %VEM_PAGE% <nul >nul
exit /b %VEM_STATUS%
