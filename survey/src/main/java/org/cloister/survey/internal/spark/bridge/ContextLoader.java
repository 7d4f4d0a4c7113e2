package org.cloister.survey.internal.spark.bridge;

/** Spark and Cloister's libraries each look for classes through the thread's loader, so it changes at each crossing. */
record ContextLoader(ClassLoader before) implements AutoCloseable {
    /** Gives the current thread a loader until the result is closed. */
    static ContextLoader use(ClassLoader loader) {
        ContextLoader change = new ContextLoader(Thread.currentThread().getContextClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        return change;
    }

    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(before);
    }
}
