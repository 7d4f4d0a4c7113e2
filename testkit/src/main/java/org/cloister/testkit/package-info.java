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
 * <p>Every test is seeded, and checks against an answer that does not come from the plugin.
 */
@NullMarked
package org.cloister.testkit;

import org.jspecify.annotations.NullMarked;
