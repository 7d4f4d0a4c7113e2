/**
 * The data terms. V is measured, M is the model, and q = Σ (σ/|V|)² over the baselines of a closure quantity. Only the
 * providers are public, for {@link java.util.ServiceLoader}.
 */
@NullMarked
package org.cloister.terms;

import org.jspecify.annotations.NullMarked;
