/**
 * Contract tests for plugins. Extend the one for your extension point and return your provider:
 *
 * <pre>{@code
 * class MyTermTest extends DataTermContract {
 *     protected DataTermProvider provider() {
 *         return new MyTermProvider();
 *     }
 * }
 * }</pre>
 *
 * <p>Every test checks against an answer that does not come from the plugin. Its sizes and data are drawn anew in each
 * run, except in CI. A failure prints the seed, and {@code -Dcloister.test.seed=SEED} repeats it.
 */
@NullMarked
package org.cloister.testkit;

import org.jspecify.annotations.NullMarked;
