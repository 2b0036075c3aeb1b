package org.dynamicgp.cli.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The API check tells changes that break users from those that do not. */
class PublicApiTest {
  /** Two versions of some declarations, and a part of the complaint about the second. */
  private record Change(String before, String after, String complaint) {}

  private static Change breaking(String before, String after, String complaint) {
    return new Change(before, after, complaint);
  }

  /** Changes the members of a class that users can extend. */
  private static Change members(String before, String after, String complaint) {
    return new Change(
        "public class A {" + before + "}", "public class A {" + after + "}", complaint);
  }

  private static Change harmless(String before, String after) {
    return new Change(before, after, "");
  }

  private static final String CASES = "public record B() implements A {} ";

  static final List<Change> CHANGES =
      List.of(
          breaking("public class A {}", "", "no longer a public type"),
          breaking("public class A {}", "class A {}", "no longer a public type"),
          breaking("public class A {}", "protected class A {}", "public inner class"),
          breaking("public static class A {}", "public class A {}", "public class"),
          breaking("public static class A {}", "public interface A {}", "public class"),
          breaking("public class A {}", "public final class A {}", "open to subtypes"),
          breaking("public class A {}", "public abstract class A {}", "not abstract"),
          breaking("public class A<T> {}", "public class A<T extends Number> {}", "T1 extends"),
          breaking("public class A implements Cloneable {}", "public class A {}", "a Cloneable"),
          breaking(
              "public class A extends RuntimeException {}",
              "public class A extends Exception {}",
              "is a RuntimeException"),
          members("public void m() {}", "", "public void m()"),
          members("protected void m() {}", "void m() {}", "protected void m()"),
          members("public void m() {}", "protected void m() {}", "public void m()"),
          members("protected void m() {}", "public void m() {}", "override protected m()"),
          members("public void m(int x) {}", "public void m(long x) {}", "m(int)"),
          members("public void m() {}", "public int m() { return 0; }", "void m()"),
          members("public void m(int... x) {}", "public void m(int[] x) {}", "variable arguments"),
          members("public Class<Long> f;", "public Class<Byte> f;", "Class<Long> f"),
          members("public void m(Class<?> x) {}", "public void m(Class<A> x) {}", "m(Class<?>)"),
          members("public void m() {}", "public void m() throws Exception {}", "void m()"),
          members("public void m() throws Exception {}", "public void m() {}", "throws Exception"),
          members("public void m() {}", "public static void m() {}", "public void m()"),
          members("public static void m() {}", "public void m() {}", "static void m()"),
          members("public void m() {}", "public final void m() {}", "may override m()"),
          members("", "public A(int x) {}", "public new()"),
          members("public int f;", "public final int f = 0;", "assign f"),
          members("public static final int F = 1;", "public static final int F = 2;", "F = 1"),
          members("public final int f = 1;", "public final int f = Math.abs(1);", "f = 1"),
          breaking("public interface A {}", "public interface A { void m(); }", "must define m()"),
          breaking(
              "public interface A {}", "public interface A extends Runnable {}", "define run()"),
          breaking(
              "public interface A { default void m() {} }",
              "public interface A { void m(); }",
              "must define m()"),
          breaking(
              "public interface A { void m(); }",
              "public interface A { default void m() {} }",
              "a lambda can define m()"),
          breaking(
              "public abstract class A {}",
              "public abstract class A { abstract void m(); }",
              "must define m()"),
          breaking(
              "public interface A { static void m() {} }",
              "public interface A extends B {} public interface B { static void m() {} }",
              "static void m()"),
          breaking(
              "public class A { public void m(Long x) {} }",
              "public class A extends B<Long> {} public class B<T> { public void m(T x) {} }",
              "void m(Long)"),
          breaking("public enum A { X, Y }", "public enum A { X, Y, Z }", "constants X, Y"),
          breaking("public enum A { X, Y }", "public enum A { Y, X }", "constants X, Y"),
          breaking(
              "public record A(int x) {}",
              "public record A(int x, int y) { public A(int x) { this(x, 0); } }",
              "components (int x)"),
          breaking(
              CASES + "public interface A {}", CASES + "public sealed interface A {}", "open to"),
          breaking(
              CASES + "public sealed interface A {}", CASES + "public interface A {}", "permits"),
          breaking(
              CASES + "public sealed interface A {}",
              CASES + "public sealed interface A {} record C() implements A {}",
              "permits"),
          harmless("public class A {}", "public class A { public void m() {} } public class B {}"),
          harmless("public final class A {}", "public class A implements Cloneable {}"),
          harmless("class A { public void m() {} }", ""),
          harmless("public class A<T> { public T f; }", "public class A<U> { public U f; }"),
          harmless(
              "public interface A { void m(); }",
              "public interface A { void m(); default void n() {} }"),
          harmless(
              "public interface A { void m(); }",
              "public interface A extends B {} public interface B { void m(); }"),
          harmless(
              "public class A { public void m() {} }",
              "public class A extends B {} class B { public void m() {} }"),
          harmless(
              "public class A { public String toString() { return null; } }", "public class A {}"),
          harmless(
              "public class A { public void m(int[] x) {} }",
              "public class A { public void m(int... x) throws IllegalStateException {} }"),
          harmless(
              "public abstract class A { A() {} }",
              "public abstract class A { A() {} public abstract void m(); }"),
          harmless(
              "public sealed interface A {} record B() implements A {}",
              "public sealed interface A {} record C() implements A {}"));

  @TempDir static Path folder;
  private static List<String> released;
  private static PublicApi changed;

  /** Compiles every change at once, each inside a class of its own. */
  private static Path compile(String version, List<String> bodies) throws IOException {
    StringBuilder source = new StringBuilder("package p; public class All {");
    for (int i = 0; i < bodies.size(); i++) {
      source.append("public static class Case%dOf { %s }\n".formatted(i, bodies.get(i)));
    }
    Path classes = Files.createDirectory(folder.resolve(version));
    Path file = Files.writeString(classes.resolve("All.java"), source.append("}"));
    String[] arguments = {"-proc:none", "-d", classes.toString(), file.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return classes;
  }

  @BeforeAll
  static void compileBothVersions() throws IOException {
    Path before = compile("before", CHANGES.stream().map(Change::before).toList());
    Path after = compile("after", CHANGES.stream().map(Change::after).toList());
    released = new PublicApi(before, before.toString()).record();
    changed = new PublicApi(after, after.toString());
  }

  @ParameterizedTest
  @FieldSource("CHANGES")
  void aChangeIsReportedOnlyIfItBreaksUsers(Change change) {
    String name = "p.All$Case" + CHANGES.indexOf(change) + "Of";
    List<String> breaks =
        changed.breaks(released).stream().filter(text -> text.startsWith(name)).toList();

    assertThat(released).contains(name);
    if (change.complaint().isEmpty()) {
      assertThat(breaks).isEmpty();
    } else {
      assertThat(breaks).anySatisfy(text -> assertThat(text).contains(change.complaint()));
    }
  }

  @Test
  void aTypeThatMovedToAnotherJarIsReported() throws IOException {
    Path emptied = Files.createDirectory(folder.resolve("emptied"));
    PublicApi api = new PublicApi(emptied, emptied + File.pathSeparator + folder.resolve("before"));

    assertThat(api.breaks(released)).contains("p.All is no longer a public type of this jar");
  }

  @Test
  void aRecordThatPromisesNothingIsRefused() {
    for (List<String> record : List.of(List.<String>of(), List.of("p.All"))) {
      assertThatThrownBy(() -> changed.breaks(record)).hasMessageContaining("the record is empty");
    }
  }
}
