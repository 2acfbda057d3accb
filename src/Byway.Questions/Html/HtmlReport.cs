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
        "words.js",
        "drawing.js",
        "lines.js",
        "water.js",
        "streets.js",
        "backdrop.js",
        "labels.js",
        "routes.js",
        "names.js",
        "overlay.js",
        "picking.js",
        "gestures.js",
        "legend.js",
        "map.js",
        "chart.js",
        "search.js",
        "cells.js",
        "table.js",
        "caption.js",
        "exports.js",
        "pictures.js",
        "main.js",
    ];

    private Trip Trip => scene.Trip;

    private Network Network => Trip.Network;

    public void Write(Stream stream)
    {
        // Packing comes first, since it adds to the scene what had to be left out.
        string data = Packed();
        List<Scene> scenes = [scene, .. scene.Scenarios];
        var notes = scenes.SelectMany(each => each.Notes).Concat(scene.TellsNetwork ? Assumptions() : []).Distinct();
        var slots = new Dictionary<string, string>
        {
            ["title"] = Text(scene.Title),
            ["network"] = Text(Path.GetFileName(Network.Name)),
            ["cases"] = scenes.Count > 1 ? string.Concat(scenes.Select(Case)) : "",
            ["leads"] = string.Concat(scenes.Select(Lead)),
            ["ways"] = string.Concat(scene.Ways.Select(Itinerary)),
            ["attribution"] = Text(Network.Attribution ?? ""),
            ["notes"] = string.Concat(notes.Select(note => $"<li>{Text(note)}</li>")),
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

    private string Case(Scene each) => $"<button type=\"button\">{Text(each.Case)}</button>";

    /// <summary>A scene's answer and figures. They are in the page itself, for readers without JavaScript.</summary>
    private string Lead(Scene each)
    {
        var figures = each.Figures.Select(figure =>
            $"<div><dt>{Text(figure.Name)}</dt><dd>{Text(figure.Value)}</dd></div>"
        );
        string words = $"<h1>{Text(each.Answer)}</h1><p>{Text(Message.Join(" ", each.Remarks))}</p>";
        return $"<div class=\"lead\"{(each == scene ? "" : " hidden")}><div>{words}</div>"
            + $"<dl>{string.Concat(figures)}</dl></div>";
    }

    private string Itinerary(Way way)
    {
        var steps = Trip
            .Names.Steps(way.Route)
            .Select(step => $"<li>{Text(step.Name)}<small>{Text(step.Distance)}</small></li> ");
        return $"<div class=\"way\"><h2>{Text(way.Title)}</h2> <ol>{string.Concat(steps)}</ol></div>";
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
