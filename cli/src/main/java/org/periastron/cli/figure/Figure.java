package org.periastron.cli.figure;

import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.text;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.periastron.formats.text.TextFile;

/**
 * A plot in SVG. Marks take their colours from classes of the style sheet, and are cut off at the
 * frame.
 */
public final class Figure {
  /** How many series have a colour of their own, as the styles series0, series1 and so on. */
  public static final int SERIES = 8;

  public static final int WIDE = 1120;
  public static final int HALF = 550;

  private static final int LEFT = 64;
  private static final int RIGHT = 14;
  private static final int TOP = 8;
  private static final int BOTTOM = 42;
  private static final int CAPTION = 32;
  private static final int MOST_TICKS = 8;

  private final Axis x;
  private final Axis y;
  private final int width;
  private final int height;
  private final List<DomContent> marks = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();

  private record Key(String style, String name) {}

  /** The size is in pixels, with the axes. */
  public Figure(Axis x, Axis y, int width, int height) {
    this.x = x;
    this.y = y;
    this.width = width - LEFT - RIGHT;
    this.height = height - TOP - BOTTOM;
  }

  /** With the size of a plot that is saved by itself. */
  public Figure(Axis x, Axis y) {
    this(x, y, 1000, 560);
  }

  public void key(String style, String name) {
    keys.add(new Key(style, name));
  }

  /** The line is broken at a point that the axes cannot show. */
  public void line(String style, int count, IntToDoubleFunction xs, IntToDoubleFunction ys) {
    StringBuilder steps = new StringBuilder();
    boolean joined = false;
    for (int i = 0; i < count; i++) {
      Optional<String> point = point(xs.applyAsDouble(i), ys.applyAsDouble(i));
      if (point.isPresent()) {
        steps.append(joined ? 'L' : 'M').append(point.get());
      }
      joined = point.isPresent();
    }
    marks.add(path("line " + style, steps.toString()));
  }

  /** All in one path, and none on top of another, so that there can be very many. */
  public <T> void dots(
      String style, Collection<T> items, ToDoubleFunction<T> xs, ToDoubleFunction<T> ys) {
    String path =
        items.stream()
            .map(
                item ->
                    List.of(
                        Math.rint(across(xs.applyAsDouble(item))),
                        Math.rint(down(ys.applyAsDouble(item)))))
            .filter(point -> Double.isFinite(point.get(0) + point.get(1)))
            .distinct()
            .map(point -> "M" + point.get(0).longValue() + " " + point.get(1).longValue() + "h0")
            .collect(Collectors.joining());
    marks.add(path("dots " + style, path));
  }

  /** A larger mark that says what it is under the pointer. */
  public void marker(String style, double atX, double atY, String tip) {
    point(atX, atY)
        .map(point -> path("marker " + style, "M" + point + "h0"))
        .ifPresent(mark -> marks.add(mark.with(tag("title").withText(tip))));
  }

  /** Shades stretches of the x axis, each at least a pixel wide. */
  public <T> void shade(
      String style, Collection<T> items, ToDoubleFunction<T> from, ToDoubleFunction<T> to) {
    Set<String> boxes = new LinkedHashSet<>();
    for (T item : items) {
      long left = Math.round(across(from.applyAsDouble(item)));
      long right = Math.max(left + 1, Math.round(across(to.applyAsDouble(item))));
      boxes.add("M" + left + " 0H" + right + "V" + height + "H" + left + "Z");
    }
    marks.add(path("shade " + style, String.join("", boxes)));
  }

  /** A PNG that fills the frame. */
  public void picture(byte[] png) {
    marks.add(
        tag("image")
            .attr("width", width)
            .attr("height", height)
            .attr("preserveAspectRatio", "none")
            .attr("href", "data:image/png;base64," + Base64.getEncoder().encodeToString(png)));
  }

  /** The rules that a page with figures must include. */
  public static String styleSheet() {
    return TextFile.resource(Figure.class, "figure.css");
  }

  /** As part of a page, with its title and legend as a caption. */
  public DomContent titled(String title) {
    DomContent legend =
        each(
            keys,
            key -> span(span().withClass("swatch " + key.style), text(key.name)).withClass("key"));
    return figure(figcaption(span(title).withClass("title"), legend), bare(title))
        .withCondClass(LEFT + width + RIGHT == WIDE, "wide");
  }

  /** As part of a page, with a title only for those who cannot see it. */
  public DomContent bare(String title) {
    return tag("svg")
        .attr("viewBox", "0 0 " + (LEFT + width + RIGHT) + " " + (TOP + height + BOTTOM))
        .attr("role", "img")
        .attr("aria-label", title)
        .with(drawing());
  }

  /** Writes a PNG file, with the title above and the legend below. */
  public void save(Path file, String title) {
    int across = LEFT + width + 2 * RIGHT;
    int down = CAPTION + TOP + height + BOTTOM + CAPTION;
    List<DomContent> legend = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      double at = LEFT + (double) i * width / Math.max(4, keys.size());
      legend.add(path("marker " + keys.get(i).style, "M" + pixels(at) + " " + (down - 16) + "h10"));
      legend.add(label(keys.get(i).name, at + 20, down - 12, "start"));
    }
    String svg =
        tag("svg")
            .attr("xmlns", "http://www.w3.org/2000/svg")
            .attr("width", across)
            .attr("height", down)
            .attr("font-family", "sans-serif")
            .with(
                tag("style").with(rawHtml(styleSheet())),
                tag("text")
                    .withClass("heading")
                    .attr("x", LEFT)
                    .attr("y", CAPTION - 8)
                    .withText(title),
                tag("g").attr("transform", "translate(6 " + CAPTION + ")").with(drawing()))
            .with(legend)
            .render();
    Png.write(file, svg, across, down);
  }

  private List<DomContent> drawing() {
    List<DomContent> parts = new ArrayList<>();
    for (BigDecimal tick : x.ticks(Math.min(MOST_TICKS, width / 30))) {
      double at = LEFT + across(tick.doubleValue());
      parts.add(path("grid", "M" + pixels(at) + " " + TOP + "v" + (height + 4)));
      parts.add(label(Axis.name(tick), at, TOP + height + 18, "middle"));
    }
    for (BigDecimal tick : y.ticks(Math.min(MOST_TICKS, height / 18))) {
      double at = TOP + down(tick.doubleValue());
      parts.add(path("grid", "M" + (LEFT - 4) + " " + pixels(at) + "h" + (width + 4)));
      parts.add(label(Axis.name(tick), LEFT - 7, at + 4, "end"));
    }
    parts.add(label(x.label(), LEFT + width / 2.0, TOP + height + 36, "middle"));
    parts.add(
        tag("g")
            .attr("transform", "rotate(-90)")
            .with(label(y.label(), -TOP - height / 2.0, 12, "middle")));
    parts.add(
        tag("svg")
            .attr("x", LEFT)
            .attr("y", TOP)
            .attr("width", width)
            .attr("height", height)
            .with(marks)
            .with(tag("rect").withClass("frame").attr("width", width).attr("height", height)));
    return parts;
  }

  private static ContainerTag<?> path(String style, String steps) {
    return tag("path").withClass(style).attr("d", steps);
  }

  private static String pixels(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  private static DomContent label(String text, double atX, double atY, String anchor) {
    return tag("text")
        .attr("x", pixels(atX))
        .attr("y", pixels(atY))
        .attr("text-anchor", anchor)
        .withText(text);
  }

  private Optional<String> point(double atX, double atY) {
    return Math.abs(across(atX)) + Math.abs(down(atY)) < 1e6
        ? Optional.of(pixels(across(atX)) + " " + pixels(down(atY)))
        : Optional.empty();
  }

  private double across(double value) {
    return width * x.position(value);
  }

  private double down(double value) {
    return height * (1 - y.position(value));
  }
}
