package org.periastron.formats.text;

import java.math.BigDecimal;
import java.util.Map;

/**
 * One row of a table, by the proper names of its columns.
 *
 * @param index among the rows that hold data, from 0
 */
public record Row(int index, Map<String, String> cells) {

  /** Whether the column is there and this row's cell has something in it. */
  public boolean has(String column) {
    return !text(column).isBlank();
  }

  public String text(String column) {
    return cells.getOrDefault(column, "");
  }

  public BigDecimal decimal(String column) {
    return Words.decimal(column, text(column));
  }

  public double number(String column) {
    return decimal(column).doubleValue();
  }

  /** The fallback is for a column that is absent; an empty cell is an error. */
  public double number(String column, double fallback) {
    return cells.containsKey(column) ? number(column) : fallback;
  }
}
