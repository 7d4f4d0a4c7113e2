package org.cloister.testkit;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Workers;

/** Three real threads that take the tasks from the last to the first, to expose any reliance on order. */
final class ReversedThreads implements Workers {
    @Override
    public int threads() {
        return 3;
    }

    @Override
    public void run(int taskCount, Task task) {
        AtomicInteger next = new AtomicInteger(taskCount);
        IntStream.range(0, threads()).parallel().forEach(thread -> {
            for (int index = next.decrementAndGet(); index >= 0; index = next.decrementAndGet()) {
                task.run(index, thread);
            }
        });
    }
}
