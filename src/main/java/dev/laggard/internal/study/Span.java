package dev.laggard.internal.study;

/** Neighbouring trials of one point: the unit of work that a lane or a node is handed. */
public record Span(int point, int firstTrial, int trials) {}
