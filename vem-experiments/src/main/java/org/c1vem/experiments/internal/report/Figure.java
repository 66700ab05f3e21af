package org.c1vem.experiments.internal.report;

/** An SVG document, the name of its file without the extension, and what it shows. */
public record Figure(String name, String svg, String caption) {}
