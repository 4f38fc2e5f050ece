package org.vesper.ca.acme;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.key.CompromisedKeys;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Locks;

/** Makes and changes accounts. */
@Singleton
@Transactional
class Accounts {
    private static final int MAX_CONTACTS = 10;
    private static final Pattern MAILBOX =
            Pattern.compile("mailto:[\\w.!#$&'*+/=^~-]{1,64}@[A-Za-z0-9.-]{1,255}", Pattern.CASE_INSENSITIVE);
    /** SHAKEN clients give a telephone number beside the address. */
    private static final Pattern TELEPHONE = Pattern.compile("tel:\\+?[0-9().-]{3,32}", Pattern.CASE_INSENSITIVE);

    private final AccountTable table;
    private final CompromisedKeys compromised;
    private final Quotas quotas;
    private final Locks locks;

    Accounts(AccountTable table, CompromisedKeys compromised, Quotas quotas, Locks locks) {
        this.table = table;
        this.compromised = compromised;
        this.quotas = quotas;
        this.locks = locks;
    }

    /** Runs work with the account that has this key, while nobody else can give the key one. */
    <T> T withKey(AccountKey key, Function<Optional<Account>, T> work) {
        locks.take("account " + key.thumbprint().base64Url());
        return work.apply(table.withKey(key.thumbprint()));
    }

    Account create(AccountKey key, List<String> contact, String source) {
        Account account = new Account(Ids.random(), sound(key), checked(contact), false);
        table.add(account);
        quotas.takeAccount(account, source);
        return account;
    }

    Account update(Account signer, @Nullable List<String> contact, boolean deactivate) {
        Account account = locked(signer);
        Account changed = new Account(
                account.id(), account.key(), contact == null ? account.contact() : checked(contact), deactivate);
        table.update(changed);
        return changed;
    }

    Account changeKey(Account signer, AccountKey next) {
        Account account = locked(signer);
        Account changed = new Account(account.id(), sound(next), account.contact(), account.deactivated());
        table.update(changed);
        return changed;
    }

    /** Of two requests that were signed with one key, the second must not undo a change of key by the first. */
    private Account locked(Account signer) {
        Account account = table.locked(signer.id()).requireActive();
        if (!account.key().thumbprint().equals(signer.key().thumbprint())) {
            throw AcmeProblem.Type.UNAUTHORIZED.because("The account's key has changed.");
        }
        return account;
    }

    private AccountKey sound(AccountKey key) {
        if (key.isWeak() || compromised.contains(key.fingerprint(), null)) {
            throw AcmeProblem.Type.BAD_PUBLIC_KEY.because(
                    "The key is weak, or has been reported as compromised. Make a new one.");
        }
        return key;
    }

    private static List<String> checked(List<String> contact) {
        for (String url : contact) {
            if (!url.matches("(?is)(mailto|tel):.*")) {
                throw AcmeProblem.Type.UNSUPPORTED_CONTACT.because("A contact is a mailto: or a tel: URL.");
            }
            if (contact.size() > MAX_CONTACTS
                    || !(MAILBOX.matcher(url).matches()
                            || TELEPHONE.matcher(url).matches())) {
                throw AcmeProblem.Type.INVALID_CONTACT.because(
                        "There may be " + MAX_CONTACTS + " contacts, each one address or number with no parameters.");
            }
        }
        return contact;
    }
}
