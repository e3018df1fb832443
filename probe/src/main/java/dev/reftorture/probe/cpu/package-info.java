/** What an interpreter of machine code needs of the probe, and what the interpreters share. Internal. */
@NullMarked
package dev.reftorture.probe.cpu;

import org.jspecify.annotations.NullMarked;
