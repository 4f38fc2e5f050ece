package org.vesper.resporg.transfer;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The columns of an import, with the headings under which people keep them. */
enum Column {
    NUMBER(
            "number|numbers|phone|phonenumber|phoneno|telephone|telephonenumber|telephoneno|tel|tn|did|ddi|msisdn|e164|first|firstnumber|start|startnumber|rangestart|from|fromnumber"),
    LAST("last|lastnumber|end|endnumber|rangeend|to|tonumber|through|thru"),
    COUNT("count|quantity|qty|size|rangesize"),
    ENTITY("entity|entityid"),
    REFERENCE(
            "reference|ref|customerid|customerref|customerreference|customernumber|customerno|account|accountid|accountnumber|accountno"),
    NAME(
            "name|entityname|customer|customername|company|companyname|business|businessname|organisation|organization|holder|subscriber|subscribername|accountname|fullname"),
    KIND("kind|entitykind|entitytype|customertype");

    private final Pattern headings;

    Column(String headings) {
        this.headings = Pattern.compile(headings);
    }

    /** Letter case, spaces, punctuation and a note in brackets do not count. */
    static Optional<Column> headed(String heading) {
        String plain = heading.toLowerCase(Locale.ROOT).replaceAll("\\([^()]*+\\)|[^\\p{L}\\d]", "");
        return Arrays.stream(values())
                .filter(column -> column.headings.matcher(plain).matches())
                .findFirst();
    }
}
