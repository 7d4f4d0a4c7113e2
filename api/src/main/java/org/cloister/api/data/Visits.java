package org.cloister.api.data;

import java.util.Arrays;

/** What consecutive rows have in common, such as the channels of one baseline at one time. */
final class Visits {
    int size;

    /** The row after each visit's last. */
    int[] end = {};

    double[] mjd = {};
    float[] integrationSeconds = {};
    int[] subarray = {};
    int[] scan = {};
    int[] first = {};
    int[] second = {};

    /** Adds the next row, to the last visit if it belongs there. */
    void add(double time, float seconds, int subarrayNumber, int scanNumber, int low, int high) {
        int last = size - 1;
        if (last >= 0
                && second[last] == high
                && first[last] == low
                && mjd[last] == time
                && integrationSeconds[last] == seconds
                && subarray[last] == subarrayNumber
                && scan[last] == scanNumber) {
            end[last]++;
            return;
        }
        if (size == end.length) {
            resize(Columns.grown(size));
        }
        end[size] = start(size) + 1;
        mjd[size] = time;
        integrationSeconds[size] = seconds;
        subarray[size] = subarrayNumber;
        scan[size] = scanNumber;
        first[size] = low;
        second[size++] = high;
    }

    int start(int visit) {
        return visit == 0 ? 0 : end[visit - 1];
    }

    long baselineKey(int visit) {
        return (long) first[visit] << Integer.SIZE | second[visit];
    }

    /** The visit of each row. */
    int[] ofRows() {
        int[] visitOf = new int[start(size)];
        for (int visit = 0; visit < size; visit++) {
            Arrays.fill(visitOf, start(visit), end[visit], visit);
        }
        return visitOf;
    }

    boolean areOnOneTrack(int one, int other) {
        return second[one] == second[other] && first[one] == first[other] && subarray[one] == subarray[other];
    }

    private void resize(int capacity) {
        end = Arrays.copyOf(end, capacity);
        mjd = Arrays.copyOf(mjd, capacity);
        integrationSeconds = Arrays.copyOf(integrationSeconds, capacity);
        subarray = Arrays.copyOf(subarray, capacity);
        scan = Arrays.copyOf(scan, capacity);
        first = Arrays.copyOf(first, capacity);
        second = Arrays.copyOf(second, capacity);
    }
}
