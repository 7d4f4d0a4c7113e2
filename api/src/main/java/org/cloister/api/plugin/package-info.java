/**
 * The extension points. Data flows through them like this:
 *
 * <pre>
 * parameters ─ImageModel→ image ─FourierOperator→ model visibilities ─DataTerms→ χ², G
 * gradient   ←ImageModel─ Regularizers + adjoint ←──────────────────────────────┘
 * </pre>
 *
 * <p>To write a plugin, implement one of the provider interfaces in a public class with a public constructor that takes
 * nothing, and name that class in {@code META-INF/services/} under the interface's name. Then extend the matching
 * contract test from {@code cloister-testkit}.
 *
 * <p>Providers are thread-safe. What a provider binds belongs to one reconstruction, is used by one thread at a time,
 * does its set-up once, and should allocate nothing when it is evaluated. These interfaces gain only default methods.
 */
@NullMarked
package org.cloister.api.plugin;

import org.jspecify.annotations.NullMarked;
