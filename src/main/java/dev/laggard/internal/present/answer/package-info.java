/** Which of a run's figures answer its question, and what they are called. */
@NullMarked
package dev.laggard.internal.present.answer;

import org.jspecify.annotations.NullMarked;
