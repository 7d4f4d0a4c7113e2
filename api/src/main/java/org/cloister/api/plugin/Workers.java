package org.cloister.api.plugin;

/**
 * Threads that the engine lends to a plugin. To get the same result on any number of them, split the work by its size
 * alone, and let no two tasks add to the same value.
 */
public interface Workers {
    /** Runs every task on the calling thread. */
    Workers CALLER = new Workers() {
        @Override
        public int threads() {
            return 1;
        }

        @Override
        public void run(int taskCount, Task task) {
            for (int index = 0; index < taskCount; index++) {
                task.run(index, 0);
            }
        }
    };

    /** A piece of work that is run once for each index. */
    interface Task {
        /** Does one index. The thread's number, from 0, is for picking scratch space. */
        void run(int index, int thread);
    }

    int threads();

    /** Runs the indices from 0 up to the count, in any order, and returns when all are done. */
    void run(int taskCount, Task task);
}
