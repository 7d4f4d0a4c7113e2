/**
 * Many reconstructions at once. A survey's file becomes a {@code plan}, whose runs are done in {@code run} or sent to
 * {@code spark}, and gathered in {@code results}. Its users' interface is the command and its files: nothing here is
 * public API.
 */
@NullMarked
package org.cloister.survey.internal;

import org.jspecify.annotations.NullMarked;
