namespace Metergram.Records;

/// <summary>Finds the records that a compact profile counts from. They may stand anywhere in the body.</summary>
internal struct ProfileBase
{
    private int timeRank;
    private bool hasValueRecord;

    /// <summary>Null also where two records disagree.</summary>
    public DateTime? Time { readonly get; private set; }

    public bool HasTimeOfDay { readonly get; private set; }

    /// <summary>In the base unit. Null also where two records disagree.</summary>
    public decimal? Value { readonly get; private set; }

    public static ProfileBase Find(ReadOnlySpan<byte> body, in DataRecord profile, in RecordHeader elements)
    {
        ProfileBase found = default;
        var reader = new RecordReader(body);
        while (reader.Read(out DataRecord record))
        {
            if (record.Storage != profile.Storage)
            {
                continue;
            }

            if (IsBaseValue(record, profile, elements))
            {
                found.TakeValue(record);
            }
            else if (RankAsTime(record, profile) is > 0 and var rank)
            {
                found.TakeTime(record, rank);
            }
        }

        return found;
    }

    private static bool IsBaseValue(in DataRecord record, in DataRecord profile, in RecordHeader elements) =>
        record.Quantity == elements.Vif.Quantity
        && record.Parsed.Qualifiers == elements.Qualifiers
        && record.Parsed.Vif.Measure.Unit == elements.Vif.Measure.Unit
        && (record.Tariff, record.Subunit, record.Function) == (profile.Tariff, profile.Subunit, profile.Function)
        && record.PlainText.SequenceEqual(profile.PlainText);

    // The time of a storage number holds for all its tariffs, subunits and functions, unless they have one of their own.
    private static int RankAsTime(in DataRecord record, in DataRecord profile)
    {
        bool isTime =
            record is { Quantity: VifQuantity.Date or VifQuantity.DateTime, HasQualifiers: false }
            && record.Kind is RecordValueKind.Date or RecordValueKind.DateTime;
        bool applies =
            (record.Tariff == 0 || record.Tariff == profile.Tariff)
            && (record.Subunit == 0 || record.Subunit == profile.Subunit)
            && (record.Function == RecordFunction.Instantaneous || record.Function == profile.Function);
        if (!isTime || !applies)
        {
            return 0;
        }

        int rank = record.Kind == RecordValueKind.DateTime ? 2 : 1;
        rank += record.Function == profile.Function ? 2 : 0;
        rank += record.Tariff == profile.Tariff ? 4 : 0;
        rank += record.Subunit == profile.Subunit ? 8 : 0;
        return rank;
    }

    private void TakeValue(in DataRecord record)
    {
        decimal? value = record.GetNumber();
        Value = !hasValueRecord || value == Value ? value : null;
        hasValueRecord = true;
    }

    private void TakeTime(in DataRecord record, int rank)
    {
        DateTime? time = record.GetDateTime() ?? record.GetDate()?.ToDateTime(TimeOnly.MinValue);
        if (rank > timeRank)
        {
            timeRank = rank;
            Time = time;
            HasTimeOfDay = record.Kind == RecordValueKind.DateTime;
        }
        else if (rank == timeRank && time != Time)
        {
            Time = null;
        }
    }
}
