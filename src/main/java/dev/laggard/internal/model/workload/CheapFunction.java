package dev.laggard.internal.model.workload;

import dev.laggard.workload.TaskFunction;

/** A function that costs less than picking out the inputs that need it, never fails, and leaves its inputs alone. */
public interface CheapFunction extends TaskFunction {}
