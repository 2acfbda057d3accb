using System.Buffers.Text;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>What the features of a layer of lines are called, and so its edges.</summary>
internal static class FeatureIds
{
    // The user's own come before those that a program numbers afresh at each export.
    private static readonly string[] UsualColumns =
    [
        "id",
        "link_id",
        "edge_id",
        "road_id",
        "segment_id",
        "section_id",
        "arc_id",
        "osm_id",
        "objectid",
        "gid",
        "fid",
    ];

    /// <summary>Sets the file's ids: the named column, or a usual one, or the format's own, or else none.</summary>
    public static void Choose(LayerFile file, string? name)
    {
        int count = file.Layer.Count;
        if (name is not null)
        {
            var named = LineLayerReader.ColumnCalled(file, name, LoadOption.IdColumn);
            if (FirstFault(named, count) is >= 0 and int feature)
            {
                string fault = named.Text(feature) is { } id ? $"id {id.Quoted()} was used before" : "it has no id";
                throw file.Error(
                    feature,
                    $"{fault} (column {named.Name.Quoted()}). Name another with {LoadOption.IdColumn}"
                );
            }
            file.Ids = named;
            return;
        }

        var candidates = UsualColumns
            .Select(file.Columns.Find)
            .Append(file.Ids)
            .OfType<TextColumn>()
            .Where(column => column.Count > 0)
            .ToList();
        file.Ids = candidates.Find(column => FirstFault(column, count) < 0);
        if (candidates is [var first, ..] && first != file.Ids)
        {
            string chosen = file.Ids is null ? "their position, from 1" : file.Ids.Name.Quoted();
            file.Layer.Notes.Add(
                $"Not every feature has an id of its own in {first.Name.Quoted()}, so they go by {chosen}."
            );
        }
    }

    /// <summary>Per edge. Null if they would be the edges' positions.</summary>
    public static TextSet? OfEdges(LayerFile file, int[] featureOf)
    {
        if (file.Ids is null && featureOf.Index().All(edge => edge.Item == edge.Index))
            return null;
        var ids = new TextList();
        bool mayClash = false;
        var text = new byte[64];
        for (int edge = 0, part = 1; edge < featureOf.Length; edge++)
        {
            int feature = featureOf[edge];
            var own = (file.Ids as TextColumn) is { } column ? column[feature] : default;
            if (text.Length < own.Length + 32)
                text = new byte[2 * (own.Length + 32)];
            own.CopyTo(text);
            int length = own.IsEmpty ? Append(feature + 1, 0) : own.Length;
            bool hasNext = edge + 1 < featureOf.Length && featureOf[edge + 1] == feature;
            if (hasNext || part > 1)
            {
                text[length] = (byte)SourceLayer.PartMark;
                length = Append(part, length + 1);
            }
            ids.Add(text.AsSpan(0, length));
            mayClash |= !hasNext && part == 1 && own.Contains((byte)SourceLayer.PartMark);
            part = hasNext ? part + 1 : 1;
        }

        var set = new TextSet(ids);
        for (int edge = 0; mayClash && edge < ids.Count; edge++)
        {
            if (set.IndexOf(ids[edge]) == edge)
                continue;
            Message cure = $"Choose other ids with {LoadOption.IdColumn}";
            throw file.Error(
                featureOf[edge],
                $"{ids[edge].Quoted()} would name both a feature and a part of one. {cure}"
            );
        }
        return set;

        int Append(int number, int at) =>
            Utf8Formatter.TryFormat(number, text.AsSpan(at), out int length) ? at + length : at;
    }

    /// <summary>The first feature whose cell is empty or repeats an earlier one, or -1.</summary>
    private static int FirstFault(TextColumn column, int count)
    {
        var seen = new TextSet(count);
        for (int feature = 0; feature < count; feature++)
        {
            if (!column.Has(feature) || seen.Add(column[feature]) != feature)
                return feature;
        }
        return -1;
    }
}
