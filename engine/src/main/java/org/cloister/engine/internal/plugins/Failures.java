package org.cloister.engine.internal.plugins;

import java.util.ServiceConfigurationError;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.engine.internal.Version;

/** Puts what a plugin threw into one line that says what to do about it. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        if (failure instanceof ExceptionInInitializerError && cause != null) {
            return describe(cause);
        }
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof ServiceConfigurationError) {
            return cause == null ? message : message + ": " + describe(cause);
        }
        if (failure instanceof LinkageError error) {
            return linkage(error, message.replace('/', '.'));
        }
        return failure instanceof InputException ? message : firstLine(failure.toString()) + place(failure);
    }

    private static String linkage(LinkageError error, String missing) {
        if (error instanceof UnsupportedClassVersionError) {
            return "it was compiled for a newer Java than this one, which is "
                    + Runtime.version().feature();
        }
        boolean isAbsent = error instanceof NoClassDefFoundError
                || error instanceof NoSuchMethodError
                || error instanceof NoSuchFieldError;
        if (isAbsent && missing.contains(PluginClassLoader.API_PREFIX) && !missing.contains("initialize")) {
            return "it needs %s, which Cloister %s does not have; it seems to be built for a newer API"
                    .formatted(missing, Version.current());
        }
        if (error instanceof NoClassDefFoundError && missing.startsWith("org.cloister.")) {
            return "it needs the class " + missing + ", but of Cloister a plugin sees only org.cloister.api";
        }
        if (error instanceof NoClassDefFoundError && !missing.contains(" ")) {
            return "it needs the class " + missing
                    + "; put a plugin's jar and the jars of its libraries together in a subfolder of their own";
        }
        return firstLine(error.toString());
    }

    /** The innermost line that is neither the JDK's nor Cloister's. */
    private static String place(Throwable failure) {
        return Stream.of(failure.getStackTrace())
                .filter(frame -> PluginClassLoader.NAME.equals(frame.getClassLoaderName()))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("");
    }
}
