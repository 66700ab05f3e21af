package org.c1vem.report.internal.page;

/** An SVG document, the name of its file without the extension, and what it shows. */
public record Figure(String name, String svg, String caption) {}
