/**
 * Visits each execution graph once. It always extends the lowest actor that can go on. A read sees a write that is
 * already there, or waits for one that is not; and it waits only once another actor has been seen to have such a write.
 * So each graph is built in exactly one order, and going back is a matter of popping events. Internal.
 */
@NullMarked
package dev.reftorture.explorer.search;

import org.jspecify.annotations.NullMarked;
