/** Opens a JSON file of a numbered format as data, and says in that format's terms what is wrong with it. Internal. */
@NullMarked
package dev.reftorture.input.json;

import org.jspecify.annotations.NullMarked;
