package org.c1vem.support.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.c1vem.support.internal.text.Refusal;

/** Writes files whole or not at all, through a temporary file beside each and an atomic move. */
public final class AtomicFiles {
  /** Produces the content of a file. It need not flush or close the sink. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T sink) throws IOException;
  }

  private AtomicFiles() {}

  /** Writes text as UTF-8. */
  public static void write(Path file, String text, Refusal refusal) {
    write(file, out -> out.write(text.getBytes(UTF_8)), refusal);
  }

  /** Writes bytes, creating the parent folders. A failure leaves everything as it was. */
  public static void write(Path file, Content<OutputStream> content, Refusal refusal) {
    writeAll(Map.of(file, content), refusal);
  }

  /** Writes a stream of text as UTF-8. */
  public static void writeText(Path file, Content<Writer> content, Refusal refusal) {
    write(file, text(content), refusal);
  }

  /** Encodes a stream of text as UTF-8. */
  public static Content<OutputStream> text(Content<Writer> content) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      content.writeTo(writer);
      writer.flush();
    };
  }

  /** Writes files that belong together: none is replaced before all have been written. */
  public static void writeAll(Map<Path, Content<OutputStream>> files, Refusal refusal) {
    Deque<Path> created = new ArrayDeque<>();
    Map<Path, Path> moves = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, Content<OutputStream>> file : files.entrySet()) {
        current = file.getKey();
        Path target = resolve(current);
        moves.put(target, stage(target, file.getValue(), created));
      }
      for (Map.Entry<Path, Path> move : moves.entrySet()) {
        current = move.getKey();
        Files.move(move.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
      }
      created.clear();
    } catch (IOException e) {
      throw unwritable(current, e, refusal);
    } catch (UncheckedIOException e) {
      throw unwritable(current, Objects.requireNonNull(e.getCause()), refusal);
    } finally {
      created.forEach(path -> path.toFile().delete());
    }
  }

  /** Follows a link, so that the move replaces the file and not the link to it. */
  private static Path resolve(Path file) throws IOException {
    if (!Files.exists(file)) {
      return file.toAbsolutePath();
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException(Files.isDirectory(file) ? "it is a folder" : "not a regular file");
    }
    if (!Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    return file.toRealPath();
  }

  private static Path stage(Path target, Content<OutputStream> content, Deque<Path> created)
      throws IOException {
    createParents(target, created);
    // Files.createTempFile would make the result unreadable to everybody else.
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".vem-" + unique + ".tmp");
    try (OutputStream out =
        new BufferedOutputStream(
            Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW), 1 << 16)) {
      created.push(temporary);
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
      }
      content.writeTo(out);
    }
    return temporary;
  }

  private static void createParents(Path path, Deque<Path> created) throws IOException {
    Path parent = path.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      createParents(parent, created);
      Files.createDirectories(parent);
      created.push(parent);
    }
  }

  private static RuntimeException unwritable(Path file, IOException e, Refusal refusal) {
    return refusal.of(file + ": cannot be written: " + reason(e), e);
  }

  /** Words a fault of the file system, whose own message is often only the path. */
  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file, not a folder";
    }
    String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, "input/output error");
  }
}
