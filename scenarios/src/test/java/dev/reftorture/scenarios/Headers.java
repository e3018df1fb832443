package dev.reftorture.scenarios;

import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import java.util.Arrays;

/** An object's four header words as they lie in memory. Only the function's address, which differs, gets a name. */
record Headers(Subject subject) {
    String of(long object) {
        if (object == 0) {
            return " null";
        }
        long function = subject.read(object + Header.ELEM_DEC_FN, 0);
        return " 0x" + Long.toHexString(object) + "["
                + subject.read(object + Header.DATA_SIZE, 0) + " "
                + (function == subject.binding().kit().releaseSlot() ? "release-slot" : function) + " "
                + subject.read(object + Header.ELEM_COUNT, 0) + " "
                + subject.read(object + Header.STRONG_COUNT, 0) + " fatals="
                + subject.tally(object, Ledger.FATALS) + "]";
    }

    String ledgerOf(long object) {
        return Arrays.stream(Ledger.values())
                .map(entry -> subject.tally(object, entry))
                .toList()
                .toString();
    }
}
