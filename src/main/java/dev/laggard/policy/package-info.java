/** What a new policy implements: who is sent which task, and when. Times are nanoseconds from the trial's start. */
@NullMarked
package dev.laggard.policy;

import org.jspecify.annotations.NullMarked;
