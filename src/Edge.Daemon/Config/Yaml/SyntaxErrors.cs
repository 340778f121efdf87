using YamlDotNet.Core;

namespace Edge.Daemon.Config.Yaml;

/// <summary>Puts the parser's errors in an installer's words. The parser's own text is never passed on, as it may quote a secret.</summary>
internal static class SyntaxErrors
{
    /// <summary>For where the scanner fails without an error of its own, which is mostly after an unclosed bracket.</summary>
    public const string Unexplained = "This is not valid YAML: probably a { or [ is not closed.";

    private const string ColonAdvice = "check the indentation, that the line above has its colon and a space after it, and that a value with ': ' in it has quotes.";

    private static readonly (string Clue, string Advice)[] Known =
    [
        ("flow mapping", "a { is not closed, or a comma is missing between its entries."),
        ("flow sequence", "a [ is not closed, or a comma is missing between its items."),
        ("escape", "within double quotes, a backslash must begin an escape such as \\r. Use single quotes for plain text."),
        ("quoted scalar", "a quote is not closed."),
        ("invalid mapping", ColonAdvice),
        ("mapping values", ColonAdvice),
        ("simple key", "a key needs a colon and a space after it."),
        ("block", "the indentation does not line up with the lines above, or text follows a closing quote or bracket."),
        ("cannot start any token", "a value that begins with @, % or ` needs quotes around it."),
    ];

    public static int LineOf(YamlException error) => (int)Math.Max(1, error.Start.Line);

    public static string Explain(string parserMessage) => "This is not valid YAML: "
        + (Known.FirstOrDefault(known => parserMessage.Contains(known.Clue, StringComparison.OrdinalIgnoreCase)).Advice
            ?? "check the indentation, colons, quotes and brackets here and just above.");
}
