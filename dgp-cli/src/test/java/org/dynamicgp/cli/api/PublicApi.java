package org.dynamicgp.cli.api;

import static java.util.stream.Collectors.joining;
import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;
import static javax.lang.model.element.Modifier.STATIC;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

/**
 * The public API of one jar, as the compiler reads it from the class files.
 *
 * <p>Each type makes promises, one a line, such as that it has a method or a supertype. A later
 * version is compatible if it still keeps every promise, and asks no new method of users' subtypes.
 * A type's lines include what it inherits, so a member may move up to a supertype.
 */
final class PublicApi {
  private static final String OPEN = "open to subtypes";
  private static final String MUST_DEFINE = "subtypes must define ";
  private static final String INDENT = "  ";

  private final Elements elements;
  private final Types types;

  /** For each type, the promises that a record of this version holds. */
  private final Map<String, Set<String>> promises = new TreeMap<>();

  /** For each type, its promises and the weaker ones that follow from them. */
  private final Map<String, Set<String>> kept = new TreeMap<>();

  /** Reads a jar or a folder of classes, which must be on the given class path. */
  PublicApi(Path classes, String classPath) throws IOException {
    JavacTask compiler =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, List.of("-proc:none", "-cp", classPath), null, null);
    elements = compiler.getElements();
    types = compiler.getTypes();
    for (String name : topLevelTypes(classes)) {
      describe(elements.getTypeElement(name));
    }
  }

  /** Returns the lines of the file that records this version. */
  List<String> record() {
    List<String> lines = new ArrayList<>();
    promises.forEach(
        (type, made) -> {
          lines.add(type);
          made.forEach(promise -> lines.add(INDENT + promise));
        });
    return lines;
  }

  /** Returns a sentence for each way in which this version breaks the recorded one. */
  List<String> breaks(List<String> record) {
    List<String> breaks = new ArrayList<>();
    parse(record)
        .forEach(
            (type, released) -> {
              Set<String> now = kept.get(type);
              if (now == null) {
                breaks.add(type + " is no longer a public type of this jar");
                return;
              }
              released.stream()
                  .filter(promise -> !promise.startsWith(MUST_DEFINE) && !now.contains(promise))
                  .forEach(promise -> breaks.add(type + " has lost: " + promise));
              if (released.contains(OPEN)) {
                now.stream()
                    .filter(duty -> duty.startsWith(MUST_DEFINE) && !released.contains(duty))
                    .forEach(duty -> breaks.add(type + " has a new demand: " + duty));
              }
            });
    return breaks;
  }

  private static Map<String, Set<String>> parse(List<String> record) {
    Map<String, Set<String>> released = new TreeMap<>();
    Set<String> current = null;
    for (String line : record) {
      if (!line.startsWith(INDENT)) {
        current = released.computeIfAbsent(line, type -> new TreeSet<>());
      } else if (current != null) {
        current.add(line.substring(INDENT.length()));
      } else {
        throw new IllegalArgumentException("the record must start with the name of a type");
      }
    }
    if (released.isEmpty() || released.containsValue(Set.of())) {
      throw new IllegalArgumentException("the record is empty, or has a type without promises");
    }
    return released;
  }

  /** Returns the packages of a jar or a folder that hold a type and are not internal. */
  static List<String> packages(Path classes) throws IOException {
    return topLevelTypes(classes).stream()
        .map(type -> type.substring(0, type.lastIndexOf('.')))
        .distinct()
        .toList();
  }

  private static List<String> topLevelTypes(Path classes) throws IOException {
    if (!Files.isDirectory(classes)) {
      try (FileSystem jar = FileSystems.newFileSystem(classes)) {
        return topLevelTypes(jar.getPath("/"));
      }
    }
    String separator = classes.getFileSystem().getSeparator();
    try (Stream<Path> files = Files.walk(classes)) {
      return files
          .map(file -> classes.relativize(file).toString().replace(separator, "."))
          .filter(name -> name.matches("[\\w.]+\\.class") && !name.contains(".internal."))
          .map(name -> name.substring(0, name.length() - ".class".length()))
          .toList();
    }
  }

  private void describe(TypeElement type) {
    if (!isApi(type)) {
      return;
    }
    String kind = type.getKind().name().toLowerCase(Locale.ROOT);
    boolean inner = type.getNestingKind().isNested() && !has(type, STATIC);
    List<TypeMirror> variables = type.getTypeParameters().stream().map(Element::asType).toList();
    promise(type, type, (inner ? "inner " : "") + (kind + " " + declare(variables)).strip());
    describeSupertypes(type, type.asType());
    describeCases(type);

    List<ExecutableElement> constructors =
        ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .filter(PublicApi::isVisible)
            .toList();
    boolean open =
        !has(type, FINAL)
            && !has(type, SEALED)
            && (type.getKind().isInterface() || !constructors.isEmpty());
    if (open) {
      promise(type, OPEN);
    }
    if (!has(type, ABSTRACT) && constructors.stream().anyMatch(each -> has(each, PUBLIC))) {
      promise(type, "not abstract");
    }
    constructors.forEach(constructor -> describeCall(type, constructor));
    List<? extends Element> members = elements.getAllMembers(type);
    ElementFilter.fieldsIn(members).forEach(field -> describeField(type, field));
    for (ExecutableElement method : methods(type, ElementFilter.methodsIn(members))) {
      describeCall(type, method);
      if (open) {
        describeOverriding(type, method);
      }
    }
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::describe);
  }

  private void describeSupertypes(TypeElement type, TypeMirror from) {
    for (TypeMirror supertype : types.directSupertypes(from)) {
      Element element = types.asElement(supertype);
      if (isApi(element)) {
        // Which interfaces a class of the JDK has depends on the version of the JDK.
        boolean recorded = !isOfJdk(types.asElement(from)) && !name(supertype).equals("Object");
        add(type, "is a " + name(supertype), recorded);
      }
      describeSupertypes(type, supertype);
    }
  }

  /** Describes the lists that a switch or a record pattern can depend on in full. */
  private void describeCases(TypeElement type) {
    if (type.getKind() == ElementKind.ENUM) {
      promise(
          type,
          "has exactly the constants "
              + type.getEnclosedElements().stream()
                  .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                  .map(Element::getSimpleName)
                  .collect(joining(", ")));
    } else if (type.getKind() == ElementKind.RECORD) {
      promise(
          type,
          type.getRecordComponents().stream()
              .map(component -> name(component.asType()) + " " + component.getSimpleName())
              .collect(joining(", ", "has exactly the components (", ")")));
    } else if (hasPublicCases(type)) {
      promise(type, "permits exactly " + cases(type).sorted().collect(joining(", ")));
    }
  }

  /** Says whether users can cover a sealed type by naming its subtypes. */
  private boolean hasPublicCases(TypeElement type) {
    return has(type, SEALED)
        && has(type, ABSTRACT)
        && permitted(type).allMatch(subtype -> isApi(subtype) || hasPublicCases(subtype));
  }

  private Stream<String> cases(TypeElement type) {
    return permitted(type)
        .flatMap(subtype -> isApi(subtype) ? Stream.of(name(subtype)) : cases(subtype));
  }

  private Stream<TypeElement> permitted(TypeElement type) {
    return type.getPermittedSubclasses().stream().map(each -> (TypeElement) types.asElement(each));
  }

  private void describeField(TypeElement type, VariableElement field) {
    if (!isVisible(field)) {
      return;
    }
    TypeMirror seen = types.asMemberOf((DeclaredType) type.asType(), field);
    String text = name(seen) + " " + field.getSimpleName() + erasure(field, seen);
    promise(type, field, (has(field, STATIC) ? "static " : "") + text);
    if (!has(field, FINAL)) {
      promise(type, "lets users assign " + field.getSimpleName());
    }
    Object value = field.getConstantValue();
    if (value != null) {
      String literal = value instanceof String ? elements.getConstantExpression(value) : "" + value;
      promise(type, "constant " + field.getSimpleName() + " = " + literal);
    }
  }

  /** Leaves out the methods that are overridden, and the static ones of other interfaces. */
  private List<ExecutableElement> methods(TypeElement type, List<ExecutableElement> all) {
    return all.stream()
        .filter(method -> all.stream().noneMatch(other -> elements.overrides(other, method, type)))
        .filter(
            method -> {
              Element owner = method.getEnclosingElement();
              return owner.equals(type) || !(has(method, STATIC) && owner.getKind().isInterface());
            })
        .toList();
  }

  private void describeCall(TypeElement type, ExecutableElement method) {
    if (isVisible(method)) {
      String text = (has(method, STATIC) ? "static " : "") + signature(type, method);
      promise(type, method, text);
      if (method.isVarArgs()) {
        add(type, "takes variable arguments in " + call(type, method), isRecorded(method));
      }
    }
  }

  private void describeOverriding(TypeElement type, ExecutableElement method) {
    if (has(method, ABSTRACT)) {
      promise(type, MUST_DEFINE + call(type, method));
      if (elements.isFunctionalInterface(type)) {
        promise(type, "a lambda can define " + call(type, method));
      }
    }
    if (isVisible(method) && !has(method, FINAL) && !has(method, STATIC)) {
      // An override that is protected stops compiling if the method becomes public.
      String access = has(method, PROTECTED) ? "protected " : "";
      add(type, "subtypes may override " + access + call(type, method), isRecorded(method));
    }
  }

  private String signature(TypeElement type, ExecutableElement method) {
    ExecutableType seen = seenFrom(type, method);
    String result =
        method.getKind() == ElementKind.CONSTRUCTOR ? "" : name(seen.getReturnType()) + " ";
    String checked =
        seen.getThrownTypes().stream()
            .filter(thrown -> !isA(thrown, RuntimeException.class) && !isA(thrown, Error.class))
            .map(this::name)
            .sorted()
            .collect(joining(", "));
    return (declare(seen.getTypeVariables()) + " " + result + call(type, method)).strip()
        + (checked.isEmpty() ? "" : " throws " + checked)
        + erasure(method, seen);
  }

  private String call(TypeElement type, ExecutableElement method) {
    return (method.getKind() == ElementKind.CONSTRUCTOR ? "new" : method.getSimpleName())
        + ("(" + names(seenFrom(type, method).getParameterTypes(), ", ") + ")");
  }

  private ExecutableType seenFrom(TypeElement type, ExecutableElement method) {
    return (ExecutableType) types.asMemberOf((DeclaredType) type.asType(), method);
  }

  /** Compiled callers link to the erasure, which differs for a member of a generic supertype. */
  private String erasure(Element member, TypeMirror seen) {
    String linked = name(types.erasure(member.asType()));
    return linked.equals(name(types.erasure(seen))) ? "" : ", linked as " + linked;
  }

  private String declare(List<? extends TypeMirror> variables) {
    return variables.isEmpty()
        ? ""
        : variables.stream()
            .map(each -> name(each) + " extends " + name(((TypeVariable) each).getUpperBound()))
            .collect(joining(", ", "<", ">"));
  }

  private String names(List<? extends TypeMirror> list, String separator) {
    return list.stream().map(this::name).collect(joining(separator));
  }

  private String name(TypeElement type) {
    return elements.getBinaryName(type).toString().replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
  }

  /** Names a type without its annotations, and a type variable by its position. */
  private String name(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> name(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED -> {
        List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
        yield name((TypeElement) types.asElement(type))
            + (arguments.isEmpty() ? "" : "<" + names(arguments, ", ") + ">");
      }
      case TYPEVAR -> {
        Element variable = types.asElement(type);
        Parameterizable owner = (Parameterizable) variable.getEnclosingElement();
        yield (owner instanceof TypeElement ? "T" : "M")
            + (owner.getTypeParameters().indexOf(variable) + 1);
      }
      case WILDCARD -> {
        TypeMirror upper = ((WildcardType) type).getExtendsBound();
        TypeMirror lower = ((WildcardType) type).getSuperBound();
        yield upper != null
            ? "? extends " + name(upper)
            : lower != null ? "? super " + name(lower) : "?";
      }
      case INTERSECTION -> names(((IntersectionType) type).getBounds(), " & ");
      case EXECUTABLE -> {
        ExecutableType method = (ExecutableType) type;
        yield name(method.getReturnType()) + " (" + names(method.getParameterTypes(), ", ") + ")";
      }
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  /** Adds a declaration. A public one also keeps the promise of a protected one. */
  private void promise(TypeElement type, Element declared, String text) {
    add(type, (has(declared, PUBLIC) ? "public " : "protected ") + text, isRecorded(declared));
    add(type, "protected " + text, false);
  }

  private void promise(TypeElement type, String text) {
    add(type, text, true);
  }

  private void add(TypeElement type, String text, boolean recorded) {
    kept.computeIfAbsent(name(type), unused -> new TreeSet<>()).add(text);
    if (recorded) {
      promises.computeIfAbsent(name(type), unused -> new TreeSet<>()).add(text);
    }
  }

  /** What a type inherits from the JDK follows from its supertypes, so the record omits it. */
  private boolean isRecorded(Element declared) {
    return !isOfJdk(declared);
  }

  private boolean isOfJdk(Element element) {
    return packageOf(element).startsWith("java.");
  }

  private boolean isApi(Element type) {
    return type.getKind() == ElementKind.PACKAGE
        ? !(packageOf(type) + ".").contains(".internal.")
        : isVisible(type) && isApi(type.getEnclosingElement());
  }

  private String packageOf(Element element) {
    return elements.getPackageOf(element).getQualifiedName().toString();
  }

  private boolean isA(TypeMirror type, Class<?> supertype) {
    return types.isSubtype(type, elements.getTypeElement(supertype.getName()).asType());
  }

  private static boolean isVisible(Element element) {
    return has(element, PUBLIC) || has(element, PROTECTED);
  }

  private static boolean has(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }
}
