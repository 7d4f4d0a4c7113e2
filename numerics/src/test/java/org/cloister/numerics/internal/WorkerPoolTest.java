package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    @Test
    void runsEveryTaskOnceOnEachOfManyCalls() {
        AtomicIntegerArray runs = new AtomicIntegerArray(17);
        try (WorkerPool pool = new WorkerPool(4)) {
            for (int call = 1; call <= 500; call++) {
                pool.run(runs.length(), (index, thread) -> runs.incrementAndGet(index));
                assertThat(IntStream.range(0, runs.length()).map(runs::get).toArray())
                        .containsOnly(call);
            }
        }
    }

    @Test
    void passesAFailureToTheCallerAndStaysUsable() {
        try (WorkerPool pool = new WorkerPool(3)) {
            assertThatThrownBy(() -> pool.run(9, (index, thread) -> Objects.checkIndex(index, 8)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            AtomicInteger sum = new AtomicInteger();
            pool.run(5, (index, thread) -> sum.addAndGet(index));
            assertThat(sum).hasValue(10);
        }
    }

    @Test
    void leavesNoThreadBehind() {
        try (WorkerPool pool = new WorkerPool(3)) {
            pool.run(9, (index, thread) -> {});
            assertThat(workerCount()).isEqualTo(2);
        }
        assertThat(workerCount()).isZero();
    }

    private static long workerCount() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("cloister-worker"))
                .count();
    }
}
