package io.github.eesrk;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** Writes and reads serial forms. A fixture is what a release stored: never write one again. */
public final class Serialization {

    private Serialization() {}

    public static byte[] bytes(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    public static <T> T read(byte[] bytes, Class<T> type) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        }
    }

    public static <T> T copy(T value, Class<T> type) throws IOException, ClassNotFoundException {
        return read(bytes(value), type);
    }

    public static <T> T fixture(String name, Class<T> type) throws IOException, ClassNotFoundException {
        try (InputStream in = Serialization.class.getResourceAsStream("/fixtures/" + name)) {
            return read(in.readAllBytes(), type);
        }
    }
}
