/** The command line. Nothing here is library API: the commands, flags and files are the interface. */
@NullMarked
package org.cloister.app;

import org.jspecify.annotations.NullMarked;
