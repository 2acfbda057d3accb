using System.Globalization;
using System.Text.RegularExpressions;

namespace Byway.Gis;

/// <summary>A keyword of well-known text with what its brackets hold, such as <c>UNIT["metre",1]</c>.</summary>
/// <param name="Keyword">In capitals.</param>
internal sealed partial record WktNode(string Keyword)
{
    private const int DeepestNesting = 32;

    /// <summary>Its texts, numbers and bare words.</summary>
    public List<string> Values { get; } = [];

    public List<WktNode> Children { get; } = [];

    public string Name => Values.FirstOrDefault("");

    /// <summary>Null unless the text is one such node.</summary>
    public static WktNode? Parse(string text)
    {
        var outside = new WktNode("");
        var open = new Stack<WktNode>([outside]);
        foreach (Match token in Tokens().Matches(text))
        {
            if (token.Groups["keyword"] is { Success: true } keyword)
            {
                var node = new WktNode(keyword.Value.ToUpperInvariant());
                open.Peek().Children.Add(node);
                open.Push(node);
            }
            else if (token.Value is "]" or ")")
            {
                open.Pop();
            }
            else
            {
                open.Peek()
                    .Values.Add(token.Value is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"") : token.Value);
            }
            if (open.Count is 0 or > DeepestNesting)
                return null;
        }
        // Esri follows a system with a second one for heights.
        return open.Count == 1 && outside.Values.Count == 0 ? outside.Children.FirstOrDefault() : null;
    }

    /// <summary>NaN if there is none in that place.</summary>
    public double Number(int place) =>
        double.TryParse(Values.ElementAtOrDefault(place), CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    public IEnumerable<WktNode> All(params string[] keywords) =>
        Children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Find(params string[] keywords) => All(keywords).FirstOrDefault();

    [GeneratedRegex("""(?<keyword>\b\w+)\s*[\[(]|"(?:[^"]|"")*"|[\])]|[^\s,\])]+""")]
    private static partial Regex Tokens();
}
