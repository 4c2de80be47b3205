package dev.meanpath.spark.internal;

import dev.meanpath.book.csv.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** An {@link OutputFile} in one of Hadoop's file systems. */
final class HadoopOutput implements OutputFile {
    private final FileSystem system;
    private final Path target;
    private final Path draft;
    private final OutputStream stream;

    HadoopOutput(FileSystem system, Path name) throws IOException {
        this.system = system;
        target = system.makeQualified(name);
        draft = new Path(target.getParent(), OutputFile.draftName());
        stream = system.create(draft, false);
        // An interrupt ends the process without closing anything.
        system.deleteOnExit(draft);
    }

    @Override
    public OutputStream stream() {
        return stream;
    }

    @Override
    public void store() throws IOException {
        stream.close();
    }

    @Override
    public void publish() throws IOException {
        try {
            FileContext.getFileContext(target.toUri(), system.getConf())
                    .rename(draft, target, Options.Rename.OVERWRITE);
        } catch (UnsupportedFileSystemException noOverwrite) {
            // The older interface may refuse to rename onto a file, so there may be none for a moment.
            if (!system.rename(draft, target) && !(system.delete(target, false) && system.rename(draft, target))) {
                throw new IOException(draft + " cannot be renamed to " + target, noOverwrite);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            system.delete(draft, false);
        }
    }
}
