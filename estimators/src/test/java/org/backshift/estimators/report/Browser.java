package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/**
 * One headless Chromium for all page tests. It and its driver are found on the PATH, or by the
 * variables CHROMIUM and CHROMEDRIVER. Pages are left in target/report-pages, with screenshots if
 * the variable SCREENSHOTS is set.
 */
final class Browser implements AutoCloseable {
  static final int WIDE = 1100;
  static final int NARROW = 380;

  private static final Path PAGES = Path.of("target", "report-pages").toAbsolutePath();

  /** Selenium warns that it has no typed DevTools classes, which these tests do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private String address = "";

  /** Hands tests the browser, or skips them. */
  static final class Resolver implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Browser.class;
    }

    @Override
    public Browser resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(Browser.class, type -> new Browser(), Browser.class);
    }
  }

  static void skipUnlessInstalled() {
    boolean installed = chromium().isPresent() && chromedriver().isPresent();
    String reason =
        "Page tests skipped: put chromium and chromedriver on the PATH, or set CHROMIUM and CHROMEDRIVER.";
    if (!installed) {
      System.err.println(reason);
    }
    assumeTrue(installed, reason);
  }

  private Browser() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(chromium().orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--hide-scrollbars",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    logs.enable(LogType.PERFORMANCE, Level.INFO);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver().orElseThrow())
            .withTimeout(Duration.ofMinutes(2))
            .build();
    driver = new ChromeDriver(service, options);
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(3));
    driver.get("about:blank");
  }

  private static Optional<File> chromium() {
    return find("CHROMIUM", "chromium", "chromium-browser", "google-chrome");
  }

  private static Optional<File> chromedriver() {
    return find("CHROMEDRIVER", "chromedriver", "chromedriver.exe");
  }

  private static Optional<File> find(String variable, String... names) {
    Stream<File> onPath =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)));
    String setting = System.getenv(variable);
    return (setting == null ? onPath : Stream.of(new File(setting)))
        .filter(File::canExecute)
        .findFirst();
  }

  /** Opens the report as KNIME would, from its stored form, and checks it at both widths. */
  void check(String name, Report report) {
    open(name, Report.fromBytes(report.toBytes()).toHtml());
    for (int width : new int[] {NARROW, WIDE}) {
      resize(width);
      assertThat(problems()).as("%s at %d pixels", name, width).isEmpty();
      if (System.getenv("SCREENSHOTS") != null) {
        screenshot(PAGES.resolve(name + "-" + width + ".png"), width);
      }
    }
  }

  void open(String name, String html) {
    driver.manage().logs().get(LogType.BROWSER);
    driver.manage().logs().get(LogType.PERFORMANCE);
    Path page = PAGES.resolve(name + ".html");
    write(page, html.getBytes(StandardCharsets.UTF_8));
    address = page.toUri().toString();
    resize(NARROW);
    driver.get(address);
  }

  /** Waits for the charts, then lists script errors, requests and whatever is wrong on the page. */
  List<String> problems() {
    List<?> onPage = (List<?>) driver.executeAsyncScript(inspection());
    Stream<String> errors =
        driver.manage().logs().get(LogType.BROWSER).getAll().stream().map(LogEntry::getMessage);
    Stream<String> requests =
        driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
            .map(entry -> JsonParser.parseString(entry.getMessage()).getAsJsonObject())
            .map(entry -> entry.getAsJsonObject("message"))
            .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
            .map(Browser::requestedAddress)
            .filter(requested -> !requested.equals(address))
            .map(requested -> "Requested " + requested);
    return Stream.of(onPage.stream().map(Object::toString), errors, requests)
        .flatMap(stream -> stream)
        .toList();
  }

  private static String requestedAddress(JsonObject event) {
    return event.getAsJsonObject("params").getAsJsonObject("request").get("url").getAsString();
  }

  /** The visible text of each element that the selector finds. */
  List<String> texts(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].filter(node => node.offsetParent).map(node => node.innerText)",
        selector);
  }

  String text() {
    return String.join("", strings("return [document.body.innerText]"));
  }

  /** The text drawn inside the charts, as of the last {@link #problems()}. */
  List<String> drawnTexts() {
    return strings("return window.inspected.drawn");
  }

  /** A tooltip from each chart, as of the last {@link #problems()}. */
  List<String> tooltips() {
    return strings("return window.inspected.tooltips");
  }

  WebElement element(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<String> strings(String script, Object... arguments) {
    return ((List<?>) driver.executeScript(script, arguments))
        .stream().map(Object::toString).toList();
  }

  private void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
  }

  private void screenshot(Path file, int width) {
    Object height = driver.executeScript("return document.documentElement.scrollHeight");
    Map<String, Object> clip = Map.of("x", 0, "y", 0, "width", width, "height", height, "scale", 1);
    Map<String, Object> result =
        driver.executeCdpCommand(
            "Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", clip));
    write(file, Base64.getDecoder().decode(result.get("data").toString()));
  }

  private static String inspection() {
    try (InputStream script = Browser.class.getResourceAsStream("inspect.js")) {
      return new String(script.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static void write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(PAGES);
      Files.write(file, bytes);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}
