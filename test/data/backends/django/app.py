"""A Django REST framework app with its usual router, paging and session CSRF check."""
import sys
from wsgiref.simple_server import WSGIRequestHandler, make_server

import django
from django.conf import settings

settings.configure(
    SECRET_KEY='for tests only',
    ALLOWED_HOSTS=['127.0.0.1'],
    ROOT_URLCONF=__name__,
    USE_TZ=True,
    TIME_ZONE='Europe/Berlin',
    DATABASES={'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': sys.argv[1]}},
    INSTALLED_APPS=['django.contrib.contenttypes', 'django.contrib.auth', 'rest_framework'],
    MIDDLEWARE=[
        'django.middleware.common.CommonMiddleware',
        'django.middleware.csrf.CsrfViewMiddleware',
        f'{__name__}.sign_in',
    ],
    REST_FRAMEWORK={
        'DEFAULT_AUTHENTICATION_CLASSES': ['rest_framework.authentication.SessionAuthentication'],
        'DEFAULT_PAGINATION_CLASS': 'rest_framework.pagination.PageNumberPagination',
        'DEFAULT_FILTER_BACKENDS': ['django_filters.rest_framework.DjangoFilterBackend'],
        'PAGE_SIZE': 15,
    },
)
django.setup()

from django.contrib.auth.models import User
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import HttpResponse
from django.urls import include, path
from django.views.decorators.csrf import ensure_csrf_cookie
from rest_framework import pagination, routers, serializers, viewsets


def sign_in(get_response):
    """The framework checks the CSRF token of signed-in users only."""

    def middleware(request):
        request.user = User(username='ann')
        return get_response(request)

    return middleware


class Book(models.Model):
    title = models.CharField(max_length=20, unique=True)
    due = models.DateField(null=True)
    price = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    lent = models.BooleanField(default=False)
    extra = models.JSONField(default=dict)
    sequel_of = models.ForeignKey('self', null=True, on_delete=models.SET_NULL)

    class Meta:
        app_label = 'library'
        ordering = ['id']


class BookSerializer(serializers.ModelSerializer):
    class Meta:
        model = Book
        fields = '__all__'

    def validate(self, values):
        if values.get('lent') and not values.get('due'):
            raise serializers.ValidationError('A lent book needs a day.')
        return values


class BookViewSet(viewsets.ModelViewSet):
    queryset = Book.objects.all()
    serializer_class = BookSerializer
    filterset_fields = {'id': ['in'], 'lent': ['exact'], 'sequel_of': ['exact', 'in']}


class ById(pagination.CursorPagination):
    ordering = '-id'


class CursorViewSet(BookViewSet):
    pagination_class = ById


class OffsetViewSet(BookViewSet):
    pagination_class = pagination.LimitOffsetPagination


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *args):
        pass


router = routers.DefaultRouter()
router.register('books', BookViewSet)
router.register('by_cursor', CursorViewSet, 'by_cursor')
router.register('by_offset', OffsetViewSet, 'by_offset')
urlpatterns = [
    path('', ensure_csrf_cookie(lambda request: HttpResponse())),
    path('api/', include(router.urls)),
]

with connection.schema_editor() as editor:
    editor.create_model(Book)
Book.objects.bulk_create(Book(title=f'Book {n}', due='2026-01-31') for n in range(1, 41))

server = make_server('127.0.0.1', 0, get_wsgi_application(), handler_class=QuietHandler)
print(f'Listening on http://127.0.0.1:{server.server_port}', flush=True)
server.serve_forever()
