using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Byway.Tests;

/// <summary>The data that an HTML report's script reads.</summary>
internal sealed class PageData(JsonNode data)
{
    public JsonNode Map => data["map"]!;

    /// <summary>Of all tables of all scenes.</summary>
    public IEnumerable<PageRow> Rows =>
        from scene in data["scenes"]!.AsArray()
        from table in scene!["tables"]!.AsArray()
        from row in table!["rows"]!.AsArray()
        select new PageRow(Map, table!, row!);

    public static PageData Read(string file)
    {
        byte[] packed = Convert.FromBase64String(File.ReadAllText(file).Split("id=\"data\">")[1].Split('<')[0]);
        using var data = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        return new PageData(JsonNode.Parse(data)!);
    }
}

/// <summary>A row of one of its tables.</summary>
internal sealed record PageRow(JsonNode Map, JsonNode Table, JsonNode Row)
{
    public string Title => (string)Table["title"]!;

    /// <summary>The cell under a heading.</summary>
    public JsonNode? this[string column] =>
        Row["cells"]![Table["columns"]!.AsArray().Select(each => (string?)each!["name"]).ToList().IndexOf(column)];

    public int[] Lines(string name) => [.. Row[name]!.AsArray().Select(line => (int)line!)];

    /// <summary>The lines of the row's route in this role; null if it has none.</summary>
    public int[]? Route(string role)
    {
        if (Row["routes"]!.AsArray().FirstOrDefault(route => (string?)route!["role"] == role) is not { } found)
            return null;
        int step = 0;
        return
        [
            .. Map["routes"]![(int)found["route"]!]!.AsArray().Select(difference => (step += (int)difference!) / 2),
        ];
    }
}
