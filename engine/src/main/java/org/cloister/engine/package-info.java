/**
 * Finds plugins, composes them into one objective, and runs recipes. It names no plugin.
 *
 * <pre>{@code
 * Imager imager = Imager.create();
 * Observation observation = imager.read(Path.of("m87.uvfits"));
 * Image image = imager.image(observation, Recipe.builtIn("anneal").with("fov", "150uas")).image();
 * }</pre>
 */
@NullMarked
package org.cloister.engine;

import org.jspecify.annotations.NullMarked;
