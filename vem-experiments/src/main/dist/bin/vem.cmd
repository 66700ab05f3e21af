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
"%VEM_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=50 %VEM_GC% -Dfile.encoding=UTF-8 -Djava.awt.headless=true %JAVA_OPTS% -cp "%~dp0..\lib\*" org.c1vem.experiments.internal.cli.Main %*
exit /b %ERRORLEVEL%
