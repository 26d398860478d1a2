package io.github.eesrk.ensemble.internal.threads;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.hipparchus.exception.MathRuntimeException;

/**
 * Keeps a run's failures small. A stack trace weighs as much as dozens of final states, so only the first failures keep
 * theirs, and later ones that say the same are one object. An exception of a user's own class is left as it is.
 */
final class FailureCompactor {

    private static final int WITH_STACK_TRACE = 100;
    private static final int MOST_REMEMBERED = 1 << 14;
    private static final List<String> KNOWN_PACKAGES =
            List.of("java.lang", "org.hipparchus.exception", "io.github.eesrk.stepping");

    private final AtomicLong count = new AtomicLong();
    private final Map<List<Object>, Exception> remembered = new ConcurrentHashMap<>();

    /** Returns the failure, or an exception of the same class and content. */
    Exception compact(Exception failure) {
        if (count.incrementAndGet() <= WITH_STACK_TRACE || !isPlain(failure)) {
            return failure;
        }
        // Hipparchus's messages round their numbers.
        Object[] parts = failure instanceof MathRuntimeException math ? math.getParts() : new Object[0];
        List<Object> content = List.of(failure.toString(), Arrays.asList(parts));
        Exception compact = remembered.get(content);
        if (compact == null) {
            compact = withoutStackTrace(failure);
            if (remembered.size() < MOST_REMEMBERED) {
                remembered.put(content, compact);
            }
        }
        return compact;
    }

    private static boolean isPlain(Exception failure) {
        return failure.getCause() == null
                && failure.getSuppressed().length == 0
                && KNOWN_PACKAGES.stream().anyMatch(failure.getClass().getPackageName()::startsWith);
    }

    /** The JVM's own record of the stack stays with an exception for good, and only a serial copy lacks it. */
    @SuppressWarnings("BanSerializableRead") // It reads only what it has just written.
    private static Exception withoutStackTrace(Exception failure) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new TracelessStream(bytes)) {
                out.writeObject(failure);
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                return (Exception) in.readObject();
            }
        } catch (IOException | ClassNotFoundException notCopied) {
            return failure;
        }
    }

    private static final class TracelessStream extends ObjectOutputStream {

        TracelessStream(ByteArrayOutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            return object instanceof StackTraceElement[] ? new StackTraceElement[0] : object;
        }
    }
}
