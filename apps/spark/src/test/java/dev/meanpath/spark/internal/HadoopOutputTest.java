package dev.meanpath.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopOutputTest {
    private static final byte[] NEW = "new, and longer".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeOldFile() throws IOException {
        file = Files.writeString(folder.resolve("risk.csv"), "old");
    }

    @Test
    void wholeFileTakesTheOldOnesPlace() throws IOException {
        try (var output = open(new RawLocalFileSystem())) {
            output.stream().write(NEW);
            output.store();
            assertThat(file).hasContent("old");
            output.publish();
        }
        assertThat(file).hasBinaryContent(NEW);
        assertThat(folder.toFile().list()).containsExactly("risk.csv");
    }

    /** Hadoop closes its file systems as the process ends, and nothing closes the output. */
    @Test
    void interruptKeepsTheOldFile() throws IOException {
        try (var system = new RawLocalFileSystem()) {
            open(system).stream().write(NEW);
        }
        assertOldFileIsWhole();
    }

    @Test
    void fullDiskKeepsTheOldFile() {
        var full = new RawLocalFileSystem() {
            @Override
            public FSDataOutputStream create(org.apache.hadoop.fs.Path name, boolean overwrite) throws IOException {
                return new FSDataOutputStream(super.create(name, overwrite), null) {
                    @Override
                    public void close() throws IOException {
                        super.close();
                        throw new IOException("the quota is used up");
                    }
                };
            }
        };
        assertThatThrownBy(() -> {
                    try (var output = open(full)) {
                        output.stream().write(NEW);
                        output.store();
                        output.publish();
                    }
                })
                .hasMessageContaining("quota");
        assertOldFileIsWhole();
    }

    private HadoopOutput open(RawLocalFileSystem system) throws IOException {
        system.initialize(folder.getRoot().toUri(), new Configuration());
        return new HadoopOutput(system, new org.apache.hadoop.fs.Path(file.toUri()));
    }

    private void assertOldFileIsWhole() {
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("risk.csv");
    }
}
