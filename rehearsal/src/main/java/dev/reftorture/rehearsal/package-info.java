/** {@code make rehearse}: reads the workflow files, and runs their jobs in root file systems on this host. */
@NullMarked
package dev.reftorture.rehearsal;

import org.jspecify.annotations.NullMarked;
