using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// Decodes the nodes, ways and relations of one PBF block. The field numbers are those of <c>osmformat.proto</c>.
/// </summary>
internal sealed class PbfBlock(OsmExtract extract)
{
    // In place of a tag: a key that was not looked up yet, and one that does not matter.
    private const int Unknown = -2;
    private const int Ignored = -1;

    // OpenStreetMap allows 255 characters.
    private const int MaxTextBytes = 1024;

    private readonly OsmTags _tags = new();
    private readonly List<long> _refs = [];

    // The block's string table. Most of it is never needed, so a text is decoded, or looked up as a key, on first use.
    private readonly List<Range> _places = [];
    private string?[] _texts = [];
    private int[] _slots = [];

    private Range _table;
    private bool _isIndexed;

    // Where the string table has "place", or -1. A node off the roads is read only if it has that key.
    private long _placeKey;
    private long _granularity;
    private long _latitudeOffset;
    private long _longitudeOffset;

    /// <summary>Returns whether the block holds nodes as well.</summary>
    public bool ReadWaysAndRelations(ReadOnlySpan<byte> block)
    {
        ReadSettings(block);
        bool hasNodes = false;
        var fields = new ProtoReader(block);
        while (fields.Next())
        {
            var group = new ProtoReader(fields.Field == 2 ? fields.Bytes : default);
            while (group.Next())
            {
                hasNodes |= group.Field is 1 or 2;
                if (group.Field is not (3 or 4))
                    continue;
                IndexTexts(block[_table]);
                if (group.Field == 3)
                    ReadWay(new Element(group.Bytes), block[_table]);
                else
                    ReadRelation(new Element(group.Bytes), block[_table]);
            }
        }
        return hasNodes;
    }

    public void ReadNodes(ReadOnlySpan<byte> block, INodeSink sink)
    {
        ReadSettings(block);
        _placeKey = FindPlaceKey(block[_table]);
        var fields = new ProtoReader(block);
        while (fields.Next())
        {
            var group = new ProtoReader(fields.Field == 2 ? fields.Bytes : default);
            while (group.Next())
            {
                if (group.Field == 1)
                    ReadNode(group.Bytes, block[_table], sink);
                else if (group.Field == 2)
                    ReadDenseNodes(group.Bytes, block[_table], sink);
            }
        }
    }

    private void ReadSettings(ReadOnlySpan<byte> block)
    {
        _table = default;
        _granularity = 100;
        _latitudeOffset = 0;
        _longitudeOffset = 0;
        _isIndexed = false;
        var fields = new ProtoReader(block);
        while (fields.Next())
        {
            _table = fields.Field == 1 ? fields.Place : _table;
            _granularity = fields.Field == 17 ? fields.Number : _granularity;
            _latitudeOffset = fields.Field == 19 ? fields.Number : _latitudeOffset;
            _longitudeOffset = fields.Field == 20 ? fields.Number : _longitudeOffset;
        }
    }

    private void IndexTexts(ReadOnlySpan<byte> table)
    {
        if (_isIndexed)
            return;
        _isIndexed = true;
        _places.Clear();
        var texts = new ProtoReader(table);
        while (texts.Next())
            _places.Add(texts.Place);
        _texts = new string?[_places.Count];
        _slots = LargeArray.Filled(_places.Count, Unknown);
    }

    private int FindPlaceKey(ReadOnlySpan<byte> table)
    {
        if (table.IndexOf("\u0005place"u8) < 0)
            return -1;
        IndexTexts(table);
        for (int index = 0; index < _places.Count; index++)
        {
            if (table[_places[index]].SequenceEqual("place"u8))
                return index;
        }
        return -1;
    }

    private bool HasPlaceKey(ProtoReader keys)
    {
        while (_placeKey >= 0 && !keys.AtEnd)
        {
            if (keys.NextNumber() == _placeKey)
                return true;
        }
        return false;
    }

    private int Checked(long index) =>
        (ulong)index < (ulong)_places.Count ? (int)index : throw ProtoReader.Damage("a tag is not in its string table");

    private string Text(ReadOnlySpan<byte> table, long index) =>
        _texts[Checked(index)] ??= table[_places[(int)index]] is { Length: <= MaxTextBytes } text
            ? text.Decoded()
            : throw new LimitException($"a tag is longer than the limit of {MaxTextBytes} bytes");

    private void SetTag(ReadOnlySpan<byte> table, long key, long value)
    {
        ref int slot = ref _slots[Checked(key)];
        if (slot == Unknown)
            slot = (int?)OsmTags.TagOf(Text(table, key)) ?? Ignored;
        if (slot != Ignored)
            _tags.Set((Tag)slot, Text(table, value));
    }

    private void ReadTags(ProtoReader keys, ProtoReader values, ReadOnlySpan<byte> table)
    {
        _tags.Clear();
        while (!keys.AtEnd)
            SetTag(table, keys.NextNumber(), values.NextNumber());
    }

    private void MarkNode(OsmNode node, INodeSink sink)
    {
        if (_tags.IsEmpty)
            return;
        if (NodeRules.Of(_tags, extract.Profile) is not NodeFeatures.None and var features)
            sink.Mark(node.Id, features);
        extract.ConsiderSettlement(node, _tags);
    }

    private void ReadNode(ReadOnlySpan<byte> message, ReadOnlySpan<byte> table, INodeSink sink)
    {
        long id = 0;
        long latitude = 0;
        long longitude = 0;
        ProtoReader keys = default;
        ProtoReader values = default;
        var node = new ProtoReader(message);
        while (node.Next())
        {
            if (node.Field == 1)
                id = node.Signed;
            else if (node.Field == 2)
                keys = new(node.Bytes);
            else if (node.Field == 3)
                values = new(node.Bytes);
            else if (node.Field == 8)
                latitude = node.Signed;
            else if (node.Field == 9)
                longitude = node.Signed;
        }
        sink.Add(Node(id, latitude, longitude));
        if (keys.AtEnd || !(sink.MayNeed(id) || HasPlaceKey(keys)))
            return;
        IndexTexts(table);
        ReadTags(keys, values, table);
        MarkNode(Node(id, latitude, longitude), sink);
    }

    private void ReadDenseNodes(ReadOnlySpan<byte> message, ReadOnlySpan<byte> table, INodeSink sink)
    {
        ProtoReader ids = default;
        ProtoReader latitudes = default;
        ProtoReader longitudes = default;
        ReadOnlySpan<byte> tags = default;
        var dense = new ProtoReader(message);
        while (dense.Next())
        {
            if (dense.Field == 1)
                ids = new(dense.Bytes);
            else if (dense.Field == 8)
                latitudes = new(dense.Bytes);
            else if (dense.Field == 9)
                longitudes = new(dense.Bytes);
            else if (dense.Field == 10)
                tags = dense.Bytes;
        }
        if (!tags.ContainsAnyExcept((byte)0))
        {
            ReadDifferences(ids, latitudes, longitudes, sink);
            return;
        }

        // Each node's keys and values alternate, and end with a zero.
        var pairs = new ProtoReader(tags);
        long id = 0;
        long latitude = 0;
        long longitude = 0;
        while (!ids.AtEnd)
        {
            id += ids.NextSigned();
            latitude += latitudes.NextSigned();
            longitude += longitudes.NextSigned();
            var node = Node(id, latitude, longitude);
            sink.Add(node);
            if (pairs.NextNumber() is not 0 and long key)
                ReadDenseTags(node, key, ref pairs, table, sink);
        }
    }

    private void ReadDenseTags(OsmNode node, long key, ref ProtoReader pairs, ReadOnlySpan<byte> table, INodeSink sink)
    {
        if (!sink.MayNeed(node.Id) && SkipUnlessPlace(key, ref pairs))
            return;
        IndexTexts(table);
        _tags.Clear();
        for (; key != 0; key = pairs.NextNumber())
            SetTag(table, key, pairs.NextNumber());
        MarkNode(node, sink);
    }

    /// <summary>Moves past a node's tags and returns true, or stays where it is if one of them is a place.</summary>
    private bool SkipUnlessPlace(long key, ref ProtoReader pairs)
    {
        var ahead = pairs;
        for (; key != 0; key = ahead.NextNumber())
        {
            if (key == _placeKey)
                return false;
            ahead.NextNumber();
        }
        pairs = ahead;
        return true;
    }

    private void ReadDifferences(ProtoReader ids, ProtoReader latitudes, ProtoReader longitudes, INodeSink sink)
    {
        long id = 0;
        long latitude = 0;
        long longitude = 0;
        while (!ids.AtEnd)
        {
            id += ids.NextSigned();
            latitude += latitudes.NextSigned();
            longitude += longitudes.NextSigned();
            sink.Add(Node(id, latitude, longitude));
        }
    }

    // The format counts in billionths of a degree.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private OsmNode Node(long id, long latitude, long longitude) =>
        new(
            id,
            OsmNode.Clamped((_latitudeOffset + (_granularity * latitude)) / 100),
            OsmNode.Clamped((_longitudeOffset + (_granularity * longitude)) / 100)
        );

    private void ReadWay(Element way, ReadOnlySpan<byte> table)
    {
        ReadTags(way.Keys, way.Values, table);
        var driving = extract.Consider(way.Id, _tags);
        var water = Waters.KindOf(_tags);
        if (driving is null && water is null)
            return;
        if (!way.Ninth.AtEnd)
            ReadDifferences(way.Eighth, way.Ninth, way.Tenth, extract.Nodes);
        _refs.Clear();
        long node = 0;
        while (!way.Eighth.AtEnd)
        {
            node += way.Eighth.NextSigned();
            _refs.Add(node);
        }
        if (driving is { } rules)
            extract.AddRoad(way.Id, rules, _refs, line: 0);
        if (water is { } kind)
            extract.Waters.Add(kind, _refs);
    }

    private void ReadRelation(Element relation, ReadOnlySpan<byte> table)
    {
        var tags = new Dictionary<string, string>();
        while (!relation.Keys.AtEnd)
            tags[Text(table, relation.Keys.NextNumber())] = Text(table, relation.Values.NextNumber());
        if (!RestrictionRelation.IsRestriction(tags))
            return;
        var members = new List<Member>();
        long id = 0;
        while (!relation.Eighth.AtEnd)
        {
            string role = Text(table, relation.Eighth.NextNumber());
            id += relation.Ninth.NextSigned();
            members.Add(new Member(role, id, (MemberKind)relation.Tenth.NextNumber()));
        }

        extract.AddRestriction(new RestrictionRelation(relation.Id, tags, members, extract.Profile));
    }

    /// <summary>
    /// A way's last three lists are its nodes and perhaps their latitudes and longitudes; a relation's are its members'
    /// roles, ids and kinds.
    /// </summary>
    private ref struct Element
    {
        public readonly long Id;
        public ProtoReader Keys;
        public ProtoReader Values;
        public ProtoReader Eighth;
        public ProtoReader Ninth;
        public ProtoReader Tenth;

        public Element(ReadOnlySpan<byte> message)
        {
            var fields = new ProtoReader(message);
            while (fields.Next())
            {
                if (fields.Field == 1)
                    Id = fields.Number;
                else if (fields.Field == 2)
                    Keys = new(fields.Bytes);
                else if (fields.Field == 3)
                    Values = new(fields.Bytes);
                else if (fields.Field == 8)
                    Eighth = new(fields.Bytes);
                else if (fields.Field == 9)
                    Ninth = new(fields.Bytes);
                else if (fields.Field == 10)
                    Tenth = new(fields.Bytes);
            }
        }
    }
}
