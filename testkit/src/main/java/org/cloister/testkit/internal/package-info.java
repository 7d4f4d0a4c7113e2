/** Helpers for Cloister's own tests. They are not API. */
@NullMarked
package org.cloister.testkit.internal;

import org.jspecify.annotations.NullMarked;
