using System.CommandLine;
using System.IO.Compression;
using System.Net;
using System.Text;

namespace Byway.Cli;

/// <summary>Writes a scene as one HTML file that holds its own style, script and data.</summary>
/// <remarks>Names reach the page encoded, or inside the packed data. Its policy allows no request.</remarks>
internal static class HtmlReport
{
    private const int MaxNotes = 12;

    // Each may import only from those before it.
    private static readonly string[] Modules = ["drawing.js", "lines.js", "backdrop.js", "overlay.js", "gestures.js", "legend.js", "map.js", "chart.js", "table.js", "main.js"];

    /// <summary>Refuses a kind of file, before anything is solved, together with any of the options whose answers it cannot show.</summary>
    public static void Refuse(Invocation invocation, string extension, params Option[] options)
    {
        if (invocation.OutFile?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true && options.FirstOrDefault(invocation.Has) is { } option)
            throw new UsageException($"--out FILE{extension} cannot be combined with {option.Name}. Write a .csv or .json file.");
    }

    public static void Write(Scene scene, Stream stream)
    {
        var network = scene.Trip.Network;
        string data = Packed(scene);
        string script = string.Join('\n', Modules.SelectMany(module => Resource(module).Split('\n')).Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));
        var slots = new Dictionary<string, string>
        {
            ["title"] = Text(scene.Title),
            ["network"] = Text(Path.GetFileName(network.Name)),
            ["answer"] = Text(scene.Answer),
            ["remarks"] = Text(string.Join(' ', scene.Remarks)),
            ["figures"] = string.Concat(scene.Figures.Select(figure => $"<div><dt>{Text(figure.Name)}</dt><dd>{Text(figure.Value)}</dd></div>")),
            ["table"] = Text(scene.TableTitle),
            ["attribution"] = Text(network.Data.Attribution ?? ""),
            ["notes"] = string.Concat(scene.LeftOut.Concat(Assumptions(scene.Trip)).Select(note => $"<li>{Text(note)}</li>")),
            ["style"] = Resource("style.css"),
            ["script"] = script,
            ["data"] = data,
        };
        // The template's text and its slots alternate, so nothing that is filled in is ever read as a slot.
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        foreach (var (index, piece) in Resource("report.html").Split("@@").Index())
            writer.Write(index % 2 == 0 ? piece : slots[piece]);
    }

    private static IEnumerable<string> Assumptions(Trip trip)
    {
        var (network, options) = (trip.Network, trip.Options);
        yield return $"The network has {Words.Count(network.NodeCount, "node")} and {Words.Count(network.EdgeCount, "edge")}{(network.WeightName is { } weight ? $", measured by \"{weight}\"" : "")}.";
        if (network.DirectionWasAssumed)
            yield return $"{Words.ReadAsOneWay}.";
        if (options.ClosedEdges.Count > 0)
            yield return $"Edges already closed: {Words.Some(options.ClosedEdges.Select(network.EdgeId), options.ClosedEdges.Count, most: 20)}.";
        if (options.ClosedNodes.Count > 0)
            yield return $"Nodes already closed: {Words.Some(options.ClosedNodes.Select(trip.Words.Node), options.ClosedNodes.Count, most: 20)}.";
        if (options.SafeEdges.Count > 0)
            yield return $"Edges taken never to fail: {Words.Some(options.SafeEdges.Select(network.EdgeId), options.SafeEdges.Count, most: 20)}.";
        if (options.AllowStranding)
            yield return "Closures that leave no route did not count in choosing the answer.";
        if (trip.Graph.States is not null)
            yield return "Routes and detours avoid forbidden manoeuvres.";
        var notes = network.Remarks.Select(note => note.On(Surface.CommandLine)).ToList();
        foreach (string note in notes.Take(MaxNotes))
            yield return note;
        if (notes.Count > MaxNotes)
            yield return $"The command printed {Words.Count(notes.Count - MaxNotes, "more note")}.";
    }

    private static string Packed(Scene scene)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        using (var json = new JsonOutput(zip))
            new SceneJson(scene, json).Write();
        return Convert.ToBase64String(packed.ToArray());
    }

    private static string Text(string text)
    {
        string shown = Words.Printable(RunFiles.WithoutFolders(text));
        return WebUtility.HtmlEncode(shown.Replace(" -> ", " \u2192 ", StringComparison.Ordinal));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
