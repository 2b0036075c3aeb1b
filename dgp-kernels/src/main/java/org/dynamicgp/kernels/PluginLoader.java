package org.dynamicgp.kernels;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.dynamicgp.core.InputException;

/**
 * Loads {@link Plugin}s from jars and from the class path. If one cannot be used, the error says
 * why.
 */
final class PluginLoader {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private PluginLoader() {}

  /** The jars share one class loader, so that a plug-in's libraries can be given beside it. */
  static Catalog addTo(Catalog catalog, List<Path> jars) {
    Map<String, Path> byLocation = new LinkedHashMap<>();
    List<URL> locations = new ArrayList<>();
    List<Path> declaring = new ArrayList<>();
    for (Path jar : jars) {
      try {
        if (declaresPlugins(jar)) {
          declaring.add(jar);
        }
        URL location = jar.toRealPath().toUri().toURL();
        locations.add(location);
        byLocation.put(location.toString(), jar);
      } catch (IOException e) {
        throw new InputException(
            jar + (Files.exists(jar) ? ": cannot read it as a jar" : ": no such file"), e);
      }
    }
    if (declaring.isEmpty() && !jars.isEmpty()) {
      throw new InputException(
          names(jars) + ": no plug-in found; name its class in the jar's file " + SERVICES);
    }
    ClassLoader parent = Plugin.class.getClassLoader();
    // The loader stays open: kernels load their classes for as long as the catalog lives.
    ClassLoader loader =
        jars.isEmpty() ? parent : new URLClassLoader(locations.toArray(URL[]::new), parent);
    String suspects = jars.isEmpty() ? "the class path" : names(declaring);
    return load(catalog, loader, byLocation, suspects);
  }

  private static Catalog load(
      Catalog catalog, ClassLoader loader, Map<String, Path> jars, String suspects) {
    Catalog all = catalog;
    String place = suspects;
    try {
      for (ServiceLoader.Provider<Plugin> provider :
          ServiceLoader.load(Plugin.class, loader).stream().toList()) {
        CodeSource code = provider.type().getProtectionDomain().getCodeSource();
        Path jar = code == null ? null : jars.get(String.valueOf(code.getLocation()));
        place = Objects.toString(jar, "the class path");
        all = all.with(provider.get(), provider.type().getName());
      }
      return all;
    } catch (InputException e) {
      throw e.at(place);
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw new InputException(place + ": cannot load the plug-in: " + reason(e), e);
    }
  }

  private static boolean declaresPlugins(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      return Files.exists(jar.resolve(SERVICES))
          && namesAClass(Files.readAllBytes(jar.resolve(SERVICES)));
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      ZipEntry services = file.getEntry(SERVICES);
      return services != null && namesAClass(file.getInputStream(services).readNBytes(1 << 20));
    }
  }

  private static boolean namesAClass(byte[] services) {
    return new String(services, StandardCharsets.UTF_8)
        .lines()
        .anyMatch(line -> line.matches("\\s*[^#\\s].*"));
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof UnsupportedClassVersionError) {
      return "it was compiled for a newer Java; compile it with --release "
          + Runtime.version().feature();
    }
    if (failure instanceof NoClassDefFoundError) {
      return "it needs the class " + message.replace('/', '.') + "; give that jar as a plug-in too";
    }
    if (cause != null
        && !(failure instanceof InputException || cause instanceof NoSuchMethodException)) {
      return reason(cause);
    }
    if (failure instanceof ServiceConfigurationError || failure instanceof InputException) {
      return message.replace(Plugin.class.getName() + ": ", "");
    }
    return failure instanceof IncompatibleClassChangeError
        ? "it was built for another version of dgp (" + message + ")"
        : failure.toString();
  }

  private static String names(List<Path> jars) {
    return jars.stream().map(Path::toString).collect(Collectors.joining(", "));
  }
}
