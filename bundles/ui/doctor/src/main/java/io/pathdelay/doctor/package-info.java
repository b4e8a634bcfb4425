/** Says why no delay shows, and what to do. It knows the other parts only by their reports, so any may be absent. */
@NullMarked
package io.pathdelay.doctor;

import org.jspecify.annotations.NullMarked;
