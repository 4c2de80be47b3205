package dev.meanpath.book.csv;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A whole file that cannot be used. The message names the file, the cause and the remedy. */
public final class FileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String problem;

    public FileException(String file, String problem) {
        super(file + ": " + problem);
        this.problem = problem;
    }

    /** The message without the name. */
    public String problem() {
        return problem;
    }

    public static FileException unwritable(String file, Exception cause) {
        return new FileException(
                file,
                "it cannot be written (" + cause.getMessage()
                        + "); check the disk and the folder, or choose another name");
    }

    public static FileException unreadable(String file, Exception cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file; check the name and the folder"
                : cause instanceof AccessDeniedException
                        ? "permission is denied; check the file's permissions"
                        : "it cannot be read (" + cause.getMessage() + "); give a readable text file or workbook";
        return new FileException(file, reason);
    }
}
