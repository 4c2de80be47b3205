package dev.meanpath.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A value as the bytes of Java's serialization. Whatever Spark shuffles, keeps, broadcasts or collects travels so, because Spark
 * may be set to use Kryo, which cannot take records or immutable lists.
 */
public final class Parcel<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;

    /** An executor's tasks share one broadcast parcel, and so what is in it. */
    private transient @Nullable T opened;

    Parcel(T value) {
        var buffer = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(buffer)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes = buffer.toByteArray();
    }

    @SuppressWarnings("unchecked")
    synchronized T open() {
        if (opened == null) {
            try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
                opened = (T) in.readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new IllegalStateException("the driver and this executor have different jars", e);
            }
        }
        return opened;
    }
}
