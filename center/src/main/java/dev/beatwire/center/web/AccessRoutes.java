package dev.beatwire.center.web;

import dev.beatwire.center.access.Accounts;
import dev.beatwire.center.access.AuditLog;
import dev.beatwire.center.access.Caller;
import dev.beatwire.center.access.Credentials;
import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.store.Database;
import io.javalin.http.Cookie;
import io.javalin.http.SameSite;
import org.jspecify.annotations.Nullable;

/** Signing in, users, tokens and the audit log. */
final class AccessRoutes {
    private static final int USUAL_TOKEN_DAYS = 365;

    private record Session(
            String state, @Nullable String user, @Nullable String role) {}

    private final Database database;
    private final Accounts accounts;
    private final boolean needsLogin;
    private final boolean secure;

    AccessRoutes(Database database, boolean needsLogin, boolean secure) {
        this.database = database;
        accounts = new Accounts(database);
        this.needsLogin = needsLogin;
        this.secure = secure;
    }

    void addTo(Routes routes) {
        Role administrator = Role.ADMINISTRATOR;
        routes.json("GET /api/session", null, "", this::session);
        routes.json("POST /api/session", null, "sign_in", this::signIn);
        routes.plain("DELETE /api/session", null, "sign_out", this::signOut);
        routes.json("POST /api/setup", null, "set_up", this::setUp);
        routes.plain("PUT /api/session/password", Role.VIEWER, "change_password", this::changePassword);
        routes.json("GET /api/users", administrator, "view_users", call -> accounts.list(call.paging()));
        routes.json("POST /api/users", administrator, "add_user", this::addUser);
        routes.plain("PATCH /api/users/{user}", administrator, "change_user", this::changeUser);
        routes.plain("DELETE /api/users/{user}", administrator, "remove_user", call -> {
            requireLogins();
            accounts.remove(call.http.pathParam("user"));
        });
        routes.json(
                "GET /api/tokens",
                administrator,
                "view_tokens",
                call -> database.read(sql -> Credentials.tokens(sql, call.paging())));
        routes.json("POST /api/tokens", administrator, "add_token", this::addToken);
        routes.plain(
                "DELETE /api/tokens/{token}",
                administrator,
                "revoke_token",
                call -> database.change(sql -> Credentials.revokeToken(sql, call.id("token"))));
        routes.json(
                "GET /api/audit",
                administrator,
                "view_audit",
                call -> database.read(
                        sql -> AuditLog.list(sql, call.key("patient").orElse(null), call.text("user"), call.paging())));
    }

    private Session session(Call call) {
        return call.caller()
                .map(caller -> new Session(
                        needsLogin ? "signed_in" : "demo",
                        caller.name(),
                        caller.role().label()))
                .orElseGet(() -> new Session(accounts.isEmpty() ? "setup" : "signed_out", null, null));
    }

    private Session signIn(Call call) {
        Body body = call.body("name", "password");
        // Any other text may be a password in the wrong field.
        call.explain(
                accounts.exists(body.text("name")) ? "user=" + Accounts.canonical(body.text("name")) : "unknown user");
        return start(call, accounts.signIn(body.text("name"), body.text("password"), call.address, call.nowMs));
    }

    private Session setUp(Call call) {
        Body body = call.body("code", "name", "password");
        return start(call, accounts.setUp(body.text("code"), body.text("name"), body.text("password"), call.nowMs));
    }

    private Session start(Call call, Accounts.SignedIn login) {
        // It lasts no longer than the browser does.
        setCookie(call, login.session(), -1);
        call.signedIn(
                new Caller(login.account().name(), Role.named(login.account().role())));
        return session(call);
    }

    private void signOut(Call call) {
        String secret = call.http.cookie(Gate.COOKIE);
        if (secret != null) {
            database.change(sql -> Credentials.endSession(sql, secret));
        }
        setCookie(call, "", 0);
    }

    private void setCookie(Call call, String value, int seconds) {
        call.http.cookie(new Cookie(Gate.COOKIE, value, "/", seconds, secure, true, null, SameSite.STRICT));
    }

    private void changePassword(Call call) {
        requireLogins();
        Body body = call.body("old_password", "password");
        Refusal.require(call.caller().filter(Caller::isToken).isEmpty(), "A token has no password; sign in as a user.");
        start(
                call,
                accounts.changeOwnPassword(
                        call.user(), body.text("old_password"), body.text("password"), call.address, call.nowMs));
    }

    private Accounts.Account addUser(Call call) {
        requireLogins();
        Body body = call.body("name", "password", "role");
        Accounts.Account account =
                accounts.add(body.text("name"), body.text("password"), Role.named(body.text("role")));
        call.explain("user=" + account.name() + " role=" + account.role());
        return call.created(account);
    }

    private void changeUser(Call call) {
        requireLogins();
        Body body = call.body("role", "password");
        Role role = body.optionalText("role") == null ? null : Role.named(body.text("role"));
        call.explain((role == null ? "" : "role=" + role.label())
                + (body.optionalText("password") == null ? "" : " new password"));
        accounts.change(call.http.pathParam("user"), role, body.optionalText("password"));
    }

    private Credentials.Issued addToken(Call call) {
        requireLogins();
        Body body = call.body("name", "role", "days");
        Role role = Role.named(body.text("role"));
        Credentials.Issued issued = database.write(sql ->
                Credentials.makeToken(sql, body.text("name"), role, body.number("days", USUAL_TOKEN_DAYS), call.nowMs));
        call.explain("token=" + issued.id() + " role=" + role.label());
        return call.created(issued);
    }

    /** A demo's folder may later be served with logins, and nobody must have let themselves in beforehand. */
    private void requireLogins() {
        if (!needsLogin) {
            throw new Refusal(Refusal.Cause.FORBIDDEN, "The demo has no logins.");
        }
    }
}
