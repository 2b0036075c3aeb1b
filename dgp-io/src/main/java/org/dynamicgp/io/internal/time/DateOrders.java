package org.dynamicgp.io.internal.time;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** The orders of day, month and year that no date of a file has ruled out. */
final class DateOrders {
  private final Set<DateOrder> orders;

  DateOrders(@Nullable DateOrder given) {
    orders = given == null ? EnumSet.allOf(DateOrder.class) : EnumSet.of(given);
  }

  DateOrders copy() {
    DateOrders copy = new DateOrders(null);
    copy.orders.retainAll(orders);
    return copy;
  }

  /** Returns the one order that is left, if there is only one. */
  @Nullable DateOrder known() {
    return orders.size() == 1 ? orders.iterator().next() : null;
  }

  /** Returns the dates that a stamp can be, after it has ruled out the orders that it can. */
  List<LocalDate> dates(TimestampFields stamp) {
    Set<DateOrder> possible = stamp.orders();
    if (possible.isEmpty()) {
      throw new InputException(Names.quote(stamp.text) + " is not a date of the calendar");
    }
    if (!stamp.showsOrder()) {
      possible.retainAll(orders);
      if (possible.isEmpty()) {
        throw new InputException(
            (Names.quote(stamp.text) + " is not a date in the order of the others, ")
                + orders.stream().map(String::valueOf).collect(Collectors.joining(" or ")));
      }
      orders.retainAll(possible);
    }
    return possible.stream().map(stamp::date).distinct().toList();
  }

  /** Returns the complaint about a stamp that can be several dates. */
  InputException ambiguous(TimestampFields stamp) {
    return new InputException(
        Names.quote(stamp.text)
            + " could be "
            + orders.stream()
                .map(order -> stamp.date(order) + " (" + order + ")")
                .collect(Collectors.joining(" or "))
            + ", and day and month are never guessed; write the year first, or give the order,"
            + " as in --date-order "
            + orders.iterator().next());
  }
}
