package dev.meanpath.spark.internal;

import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.OutputFile;
import dev.meanpath.book.csv.SheetChoice;
import dev.meanpath.book.csv.Storage;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** A name with a scheme, such as {@code hdfs:}, is in one of Hadoop's file systems. A {@code file:} URI, or any other name, is a path on this machine. */
final class ClusterStorage implements Storage, Serializable {
    private static final long serialVersionUID = 1;

    /** One letter is a Windows drive. */
    private static final Pattern SCHEME = Pattern.compile("\\p{Alpha}[\\p{Alnum}+.-]+:/");

    private static final Pattern FILE = Pattern.compile("(?i)file:(//(localhost)?)?(?=/)");

    private final SerializableConfiguration configuration;

    ClusterStorage(Configuration hadoop) {
        configuration = new SerializableConfiguration(hadoop);
    }

    private interface Action<T> {
        T on(FileSystem system, Path path) throws IOException;
    }

    @Override
    public InputStream open(String name) {
        return isOnDisk(name) ? LocalStorage.FILES.open(path(name)) : reach(name, FileSystem::open);
    }

    @Override
    public OutputFile create(String name) {
        return isOnDisk(name) ? LocalStorage.FILES.create(path(name)) : reach(name, HadoopOutput::new);
    }

    @Override
    public boolean exists(String name) {
        return isOnDisk(name) ? LocalStorage.FILES.exists(path(name)) : reach(name, FileSystem::exists);
    }

    @Override
    public String beside(String file, String name) {
        if (!isLocal(name) || name.startsWith("/")) {
            return name;
        }
        return isOnDisk(file)
                ? LocalStorage.FILES.beside(path(file), name)
                : file.substring(0, file.lastIndexOf('/') + 1) + name;
    }

    @Override
    public boolean isLocal(String name) {
        return !SCHEME.matcher(name).lookingAt();
    }

    /** The name as Spark takes it, which means the same on every machine that shares the file. */
    String qualified(String name) {
        return isOnDisk(name) ? "file:" + new File(path(name)).getAbsolutePath() : name;
    }

    /** Whether it is on a disk of this machine, which an executor may not see. */
    boolean isOnDisk(String name) {
        return isLocal(name) || FILE.matcher(name).lookingAt();
    }

    /** For a file that {@link #isOnDisk}. */
    long size(String name) {
        return new File(SheetChoice.fileIn(path(name))).length();
    }

    /** The names in a folder; for a file, its own. Hadoop's hidden checksums stay when results are removed, and do not count. */
    List<String> list(String name) {
        if (isOnDisk(name)) {
            String[] inside = new File(path(name)).list();
            return inside == null
                    ? List.of(name)
                    : Arrays.stream(inside)
                            .filter(file -> !file.matches("\\..*\\.crc"))
                            .toList();
        }
        FileStatus[] inside = reach(name, FileSystem::listStatus);
        return Arrays.stream(inside).map(status -> status.getPath().getName()).toList();
    }

    /** A URI is percent-decoded, unless only a folder or a file of the very name is there. */
    private static String path(String name) {
        Matcher scheme = FILE.matcher(name);
        if (!scheme.lookingAt()) {
            return name;
        }
        String literal = name.substring(scheme.end());
        String decoded = URLDecoder.decode(
                literal.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
        return found(literal) > found(decoded) ? literal : decoded;
    }

    /** How many parts of a path exist. */
    private static long found(String path) {
        return Stream.iterate(new File(path), Objects::nonNull, File::getParentFile)
                .filter(File::exists)
                .count();
    }

    private <T> T reach(String name, Action<T> action) {
        try {
            var path = new Path(SheetChoice.fileIn(name));
            return action.on(path.getFileSystem(configuration.value()), path);
        } catch (FileNotFoundException e) {
            throw new FileException(name, "there is no such file; check the name and the folder");
        } catch (IOException | RuntimeException e) {
            throw new FileException(
                    name,
                    "Hadoop cannot reach it ("
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "); check the name, and Spark's settings for that file system");
        }
    }
}
