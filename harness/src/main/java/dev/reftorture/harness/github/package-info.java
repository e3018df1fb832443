/** Shows a check on GitHub, as annotations on source lines and as the job's summary. Internal. */
@NullMarked
package dev.reftorture.harness.github;

import org.jspecify.annotations.NullMarked;
