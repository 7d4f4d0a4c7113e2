package org.cloister.engine.internal.averaging;

import java.util.List;
import org.cloister.api.data.Band;
import org.cloister.api.data.Slot;

/** Slots that are to become one, at this time and in this band. */
record Bin(double mjd, Band band, List<Slot> slots) {}
