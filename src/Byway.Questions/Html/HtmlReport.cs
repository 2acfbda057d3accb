using System.IO.Compression;
using System.Net;
using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Writes a scene as one HTML file that holds its own style, script and data.</summary>
/// <remarks>Names reach the page encoded, or inside the packed data. Its policy allows no request.</remarks>
internal sealed class HtmlReport(Scene scene)
{
    private const int MaxNotes = 12;
    private const int MaxListed = 20;

    // Each may import only from those before it.
    private static readonly string[] Modules =
    [
        "drawing.js",
        "lines.js",
        "backdrop.js",
        "overlay.js",
        "gestures.js",
        "legend.js",
        "map.js",
        "chart.js",
        "table.js",
        "main.js",
    ];

    private Trip Trip => scene.Trip;

    private Network Network => Trip.Network;

    public void Write(Stream stream)
    {
        // Packing comes first, since it adds to the scene what had to be left out.
        string data = Packed();
        var figures = scene.Figures.Select(figure =>
            $"<div><dt>{Text(figure.Name)}</dt><dd>{Text(figure.Value)}</dd></div>"
        );
        var notes = scene.LeftOut.Concat(Assumptions()).Select(note => $"<li>{Text(note)}</li>");
        var slots = new Dictionary<string, string>
        {
            ["title"] = Text(scene.Title),
            ["network"] = Text(Path.GetFileName(Network.Name)),
            ["answer"] = Text(scene.Answer),
            ["remarks"] = Text(Message.Join(" ", scene.Remarks)),
            ["figures"] = string.Concat(figures),
            ["table"] = Text(scene.TableTitle),
            ["attribution"] = Text(Network.Attribution ?? ""),
            ["notes"] = string.Concat(notes),
            ["style"] = Resource("style.css"),
            ["script"] = Script(),
            ["data"] = data,
        };

        // The template's text and its slots alternate, so nothing that is filled in is ever read as a slot.
        using var writer = NetworkWriter.TextOn(stream);
        foreach (var (index, piece) in Resource("report.html").Split("@@").Index())
            writer.Write(index % 2 == 0 ? piece : slots[piece]);
    }

    private static string Script()
    {
        var lines = Modules.SelectMany(module => Resource(module).Split('\n'));
        return string.Join('\n', lines.Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private IEnumerable<Message> Assumptions()
    {
        static string Listed(IReadOnlyCollection<int> items, Func<int, string> name) =>
            Prose.Some(items.Select(name), items.Count, most: MaxListed);

        var options = Trip.Options;
        string measure = Trip.Subject.Weight is { } weight ? $", measured by \"{weight.Name}\"" : "";
        string size = $"{Prose.Count(Network.NodeCount, "node")} and {Prose.Count(Network.EdgeCount, "edge")}";
        yield return $"The network has {size}{measure}.";
        if (Network.DirectionWasAssumed)
            yield return $"{DisplayNames.ReadAsOneWay}.";
        if (options.ClosedEdges.Count > 0)
            yield return $"Edges already closed: {Listed(options.ClosedEdges, Network.EdgeId)}.";
        if (options.ClosedNodes.Count > 0)
            yield return $"Nodes already closed: {Listed(options.ClosedNodes, Trip.Names.Node)}.";
        if (Slowdown.Sentence(Trip.Request) is { } slowed)
            yield return slowed;
        if (options.SafeEdges.Count > 0)
            yield return $"Edges taken never to fail: {Listed(options.SafeEdges, Network.EdgeId)}.";
        if (options.AllowStranding)
            yield return "Closures that leave no route did not count in choosing the answer.";
        if (Trip.Graph.States is not null)
            yield return "Routes and detours avoid forbidden manoeuvres.";

        var notes = Trip.Subject.Notes;
        foreach (var note in notes.Take(MaxNotes))
            yield return note;
        if (notes.Count > MaxNotes)
            yield return $"Reading the network gave {Prose.Count(notes.Count - MaxNotes, "more note")}.";
    }

    private string Packed()
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        using (var json = new JsonOutput(zip))
            new SceneJson(scene, json).Write();
        return Convert.ToBase64String(packed.ToArray());
    }

    private string Text(Message text)
    {
        string shown = Prose.Printable(Network.WithoutFolders(text.On(Trip.Request.Surface), Trip.Request.FilesRead));
        return WebUtility.HtmlEncode(shown.Replace(" -> ", " \u2192 ", StringComparison.Ordinal));
    }
}
